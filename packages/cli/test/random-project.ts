// Few words, so that names meet: as a value and a section, as twins, and across files.
const WORDS = ["Host", "Port", "Db", "DbHost", "A", "Url", "Key", "File", "Path", "LogLevel", "Count", "S3"];
const TEXTS = [
  "",
  "1",
  "80",
  "007",
  "0.5",
  "true",
  "a b",
  "a,b",
  "https://a.example",
  "[1]",
  '{"a":1}',
  "*/ `x` \u2028",
];
const JSON_VALUES = [...TEXTS, 0, 25, 1.5, -1, 1e21, true, null, {}, []];
const JSON_FILES = ["appsettings.json", "appsettings.Development.json"];
const DOTENV_FILES = [".env.example", ".env", ".env.development", ".env.local"];

/** The settings files of a project, the same for the same seed. */
export function randomProject(seed) {
  let state = Math.imul(seed, 0x9e3779b1) || 1;
  function below(limit) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 8) % limit;
  }
  const pick = (choices) => choices[below(choices.length)];
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make);

  const section = (depth) => Object.fromEntries(some(4, () => [pick(WORDS), value(depth + 1)]));
  function value(depth) {
    const kind = depth > 2 ? 9 : below(10);
    if (kind < 3) return section(depth);
    return kind < 4 ? some(2, () => value(depth + 1)) : pick(JSON_VALUES);
  }

  function dotenv() {
    const name = () =>
      pick(WORDS) + some(2, () => pick(["", "", `_${pick(WORDS)}`, `__${pick(WORDS)}`, "__0"])).join("");
    const names = new Set(some(6, () => name().toUpperCase()));
    return Array.from(names, (each) => `${each}='${pick(TEXTS)}'\n`).join("");
  }

  return Object.fromEntries([
    ...JSON_FILES.filter(() => below(3)).map((file) => [file, JSON.stringify(section(0))]),
    ...DOTENV_FILES.filter(() => below(2)).map((file) => [file, dotenv()]),
  ]);
}
