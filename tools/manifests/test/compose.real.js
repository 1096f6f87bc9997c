import { listContainers } from "@confstack/manifests";
import { tempDir } from "@confstack/testing";
import { expect, test } from "vitest";
import { runProgram } from "./programs.js";

const SHELL = "from-the-shell";
/** `config` writes each $ as $$, so that its output is a Compose file too. */
const unescaped = (text) => text?.replaceAll("$$", "$");

function summary({ variables, command, files, mounts, errors }) {
  expect(errors).toEqual([]);
  return {
    variables: Object.fromEntries([...variables].map(([name, { text }]) => [name, text ?? "unknown"])),
    command: command.map(({ text }) => text ?? "unknown"),
    files: [...files.keys()].sort(),
    mounts: [...mounts.keys()].sort(),
  };
}

/** Expects each service to be as Compose gives it, when read from the files and from Compose's own output. */
function expectAgreement(files) {
  const folder = tempDir(files);
  const config = (...args) => runProgram("docker-compose", ["config", ...args], folder, { GIVEN: SHELL });
  const { stdout, stderr } = config("--format", "json");
  expect(stdout, stderr).not.toBe("");
  const { services } = JSON.parse(stdout);
  const [fromFiles, fromOutput] = [files["compose.yaml"], config().stdout].map((text) =>
    Object.fromEntries(listContainers(text, "compose.yaml", folder).map(({ name, read }) => [name, summary(read())])),
  );
  const expected = (show) =>
    Object.fromEntries(
      Object.entries(services).map(
        ([name, { environment = {}, entrypoint, command, secrets = [], configs = [], volumes = [] }]) => [
          name,
          {
            variables: Object.fromEntries(Object.entries(environment).map(([key, text]) => [key, show(text)])),
            command: [...(entrypoint ?? []), ...(command ?? [])].map(show),
            files: [
              ...secrets.map(({ target }) => (target.startsWith("/") ? target : `/run/secrets/${target}`)),
              ...configs.map(({ source, target }) => target ?? `/${source}`),
            ].sort(),
            mounts: volumes.map(({ target }) => target).sort(),
          },
        ],
      ),
    );
  expect(fromFiles).toEqual(expected((text) => (text?.includes(SHELL) === false ? unescaped(text) : "unknown")));
  // Compose's YAML loses spaces after a value's opening line break, also when Compose reads it back.
  const lessThose = (services) => JSON.parse(JSON.stringify(services).replace(/"((\\n)+) +/g, '"$1'));
  expect(lessThose(fromOutput)).toEqual(lessThose(expected((text) => unescaped(text) ?? "unknown")));
}

test("precedence, anchors, extends, include, commands and mounts", () => {
  expectAgreement({
    "compose.yaml": `name: shop
include: [more/compose.yaml]
x-one: &one { HTTP_PROXY: upper, SHARED: one }
x-two: &two { SHARED: two, TWO: two }
services:
  base:
    image: shop
    env_file: one.env
    environment: [LIST=a=b, GIVEN, "EMPTY=", "PROJECT=\${COMPOSE_PROJECT_NAME}"]
    entrypoint: [
      node, main.js
    ]
    secrets: [key]
  web:
    extends: base
    env_file: [two.env, { path: raw.env, format: raw }, { path: none.env, required: false }]
    environment:
      <<: [*one, *two]
      http_proxy: lower
      UNSET:
      OWN: own
    command: --a "b c" 'd e' f\\ g --h="1 \\" 2" "" --i=$GIVEN \${NONE:---j k}
    secrets: [{ source: other, target: renamed }]
    configs: [inline, { source: inline, target: /app/appsettings.json }]
    volumes: ["./more:/more:ro", "data:/data", /scratch, { type: bind, source: ./one.env, target: /app/.env }]
  alone:
    extends: { file: more/compose.yaml, service: worker }
    environment: !override { ONLY: this }
  less:
    extends: { file: more/compose.yaml, service: worker }
    environment: { W: !reset null }
secrets: { key: { file: ./one.env }, other: { environment: GIVEN } }
configs: { inline: { content: "{}" } }
volumes: { data: {} }
`,
    "more/compose.yaml": "services: { worker: { image: shop, env_file: one.env, environment: { W: w } } }",
    "more/one.env": "INNER=1",
    "one.env": "A=one\nLIST=file\nOWN=file\n",
    "two.env": "\ufeffexport B = ${A}-${OWN}\r\nA: two\r\nC=$A\r\nD='two\r\nlines'\nA\nOWN=again\nE=$OWN",
    "raw.env": '# note\nRAW="a $b" # c\n',
  });
});

test("numbers and booleans in a map", () => {
  const written =
    "80 -1 +1 1.10 1.0 .5 1e3 1_000 010 08 0x1F 0o7 9007199254740993 true True FALSE yes off 1.2.3 10s 1:30";
  const lines = written.split(" ").map((text, index) => `      V${index}: ${text}\n`);
  expectAgreement({ "compose.yaml": `services:\n  web:\n    image: shop\n    environment:\n${lines.join("")}` });
});

test("every three pieces of a value, in environment and in each quoting of an env_file", () => {
  const pieces = [
    "a",
    " ",
    "#",
    "$$",
    "$ ",
    "\\n",
    "\\\\",
    "=",
    "$GIVEN ",
    "${GIVEN:?why}",
    "${NONE:-d}",
    "${NONE-${NONE:-e}}",
  ];
  const ofFile = ["${SET}", "${SET:+p}", "${BLANK:-q}", "${BLANK-r}", "${BLANK:+s}", '\\"', "\\$SET ", "\\'"];
  const triples = (all) => all.flatMap((a) => all.flatMap((b) => all.map((c) => a + b + c)));
  const environment = Object.fromEntries(triples(pieces).map((text, index) => [`V${index}`, text]));
  const lines = ["", '"', "'"].flatMap((quote, kind) =>
    triples([...pieces, ...ofFile]).map((text, index) => `F${kind}_${index}=${quote}${text}${quote}\n`),
  );
  const files = Array.from({ length: lines.length / 400 }, (_, index) => [
    `${index}.env`,
    `SET=set\nBLANK=\n${lines.slice(index * 400, (index + 1) * 400).join("")}`,
  ]);
  const services = Object.fromEntries(files.map(([file], index) => [`s${index}`, { image: "shop", env_file: file }]));
  expectAgreement({
    "compose.yaml": JSON.stringify({ services: { web: { image: "shop", environment }, ...services } }),
    ...Object.fromEntries(files),
  });
});

test.each([
  "environment: { A: '${B' }",
  "environment: { A: '${B/x/y}' }",
  "environment: { A: 1, A: 2 }",
  "env_file: none.env",
  "env_file: open.env",
  "env_file: words.env",
  "secrets: [none]",
  "extends: web",
])("both refuse %s", (service) => {
  const text = `services: { web: { image: shop, ${service} } }`;
  const folder = tempDir({ "compose.yaml": text, "open.env": 'A="x', "words.env": "two words=1" });
  expect(runProgram("docker-compose", ["config"], folder).status).toBe(1);
  expect(() => {
    const [error] = listContainers(text, "compose.yaml", folder)[0].read().errors;
    if (error) throw error;
  }).toThrow(/(compose\.yaml|\.env):1: /);
});
