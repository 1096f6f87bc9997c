import { foldKey, looksSecret } from "@confstack/core";
import { EXAMPLE_ENDINGS, environmentOf } from "../environments.js";
import { flatName } from "../names.js";
import { fs, isRegularFile, paths } from "../paths.js";
import { childOf, type Draft, type FileRole, itemsOf, newDraft } from "./draft.js";
import { readAppsettings } from "./read-appsettings.js";
import { readDotenv, type Variable } from "./read-dotenv.js";

const isDotenv = (file: string) => !file.toLowerCase().startsWith("appsettings");

function roleOf(file: string): FileRole | undefined {
  if (file === ".env" || file.toLowerCase() === "appsettings.json") return "base";
  const words = file.toLowerCase().split(".").filter(Boolean);
  if (words.includes("env") && [words[0], words.at(-1)].some((word = "") => EXAMPLE_ENDINGS.includes(word))) {
    return "example";
  }
  return file === ".env.local" || environmentOf(file) !== undefined ? "override" : undefined;
}

/** The files to learn from. JSON comes first for its sections, then the examples for their order and comments. */
function filesIn(folder: string): [file: string, role: FileRole][] {
  const files = fs
    .readdirSync(folder)
    .sort()
    .filter((file) => isRegularFile(paths.join(folder, file)));
  return [false, true].flatMap((dotenv) =>
    (["example", "base", "override"] as const).flatMap((role) =>
      files
        .filter((file) => roleOf(file) === role && isDotenv(file) === dotenv)
        .map((file): [string, FileRole] => [file, role]),
    ),
  );
}

/** Every draft below one, with the names on the way to it. A list's items are left out. */
function* descendants(draft: Draft, path: readonly string[] = []): Generator<[Draft, string[]]> {
  for (const child of draft.children.values()) {
    yield [child, [...path, child.name]];
    yield* descendants(child, [...path, child.name]);
  }
}

/** Follows the segments of a name such as Servers__0__Port, and makes what is not there yet. */
function draftAt(root: Draft, name: string, allNames: ReadonlySet<string>): Draft {
  const segments = name.split(/__|:/);
  // Beside DB, which has a value, DB__HOST gets no section of that name, unless a JSON file has made one.
  const startsWithValue = segments.some((_, end) => end > 0 && allNames.has(flatName(segments.slice(0, end).join(""))));
  const hasSection = root.children.get(flatName(segments[0] ?? ""))?.children.size;
  if ((startsWithValue && !hasSection) || !segments.every(flatName)) return childOf(root, name);
  return segments.reduce(
    (draft, segment) => (draft !== root && /^\d+$/.test(segment) ? itemsOf(draft) : childOf(draft, segment)),
    root,
  );
}

function addVariables(root: Draft, variables: readonly Variable[]): void {
  const byFlatName = new Map(Array.from(descendants(root), ([draft, path]) => [flatName(path.join("")), draft]));
  const allNames = new Set(variables.map(({ name }) => flatName(name)));
  const byName = new Map<string, Draft>();
  const filesOf = new Map<Draft, Set<string>>();

  function place({ name, file }: Variable): Draft {
    const found = byFlatName.get(flatName(name)) ?? draftAt(root, name, allNames);
    byFlatName.set(flatName(name), found);
    if (!filesOf.get(found)?.has(file) || /(__|:)\d+(__|:|$)/.test(name)) return found;
    // NEXTAUTH_URL and NEXT_AUTH_URL in one file are two settings, and the second needs a name of its own.
    let number = 2;
    while (byFlatName.has(flatName(name) + number) || allNames.has(flatName(name) + number)) number++;
    const twin = childOf(root, `${name}_${number}`);
    byFlatName.set(flatName(twin.name), twin);
    return twin;
  }

  for (const variable of variables) {
    const { name, file, sample, description } = variable;
    const draft = byName.get(foldKey(name)) ?? place(variable);
    byName.set(foldKey(name), draft);
    filesOf.set(draft, (filesOf.get(draft) ?? new Set<string>()).add(file));
    draft.variables.add(name);
    draft.samples.push(sample);
    draft.description ??= description;
    // What this shell has set must fit the type too, or the first check would fail.
    if (process.env[name]) draft.samples.push({ text: process.env[name], role: "override" });
  }
}

/** Drops each description that quotes a secret, or a value that only a private file has. */
function dropTellingDescriptions(root: Draft): void {
  const drafts = [...descendants(root)].flatMap(function withItems([draft, path]): [Draft, string[]][] {
    const items: [Draft, string[]][] = draft.items ? [[draft.items, path], ...descendants(draft.items, path)] : [];
    return [[draft, path], ...items.flatMap(withItems)];
  });
  const hidden = drafts.flatMap(([{ samples }, path]) => {
    const isPublic = (text: string) =>
      samples.some((each) => each.text === text && (each.role === "example" || each.type));
    return samples.flatMap(({ text }) => {
      if (!text || text.length < 4 || /^(true|false)$/i.test(text)) return [];
      return !isPublic(text) || looksSecret(path.join(":"), text) ? text : [];
    });
  });
  for (const [draft] of drafts) {
    if (draft.description && hidden.some((text) => draft.description?.includes(text))) draft.description = undefined;
  }
}

/** Reads the settings files in a folder into one draft. */
export async function survey(folder: string): Promise<{ root: Draft; files: string[] }> {
  const { decodeText } = await import("@confstack/file");
  const root = newDraft("");
  const files = filesIn(folder);
  const variables: Variable[][] = [];
  for (const [file, role] of files) {
    const { text } = decodeText(fs.readFileSync(paths.join(folder, file)), { file });
    if (isDotenv(file)) variables.push(await readDotenv(text, file, role));
    else await readAppsettings(root, text, file, role);
  }
  addVariables(
    root,
    variables.flat().filter(({ name }) => flatName(name) && !name.startsWith("CONFSTACK_KEY")),
  );
  dropTellingDescriptions(root);
  return { root, files: files.map(([file]) => file) };
}
