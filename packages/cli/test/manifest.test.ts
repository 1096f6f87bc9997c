import { readdirSync } from "node:fs";
import { tempDir } from "@confstack/testing";
import { expect, test } from "vitest";
import { definition, lines, problems, project } from "./run.js";

const IMPORTS = `import { addKeyPerFile } from "@confstack/key-per-file"; import { addYamlFile } from "@confstack/yaml";`;
const pod = (container, more = "") =>
  `kind: Pod\nspec:\n  containers:\n    - { name: shop, ${container} }\n  ${more}\n`;
const env = (values) =>
  `env: ${JSON.stringify(Object.entries(values).map(([name, value]) => (value === null ? { name, valueFrom: { secretKeyRef: { name: "far", key: name } } } : { name, value })))}`;
const withRules = (properties, rules) => definition(properties).replace("}), {});", `})${rules});`);
const keys = (list) => list.flatMap(({ key }) => key ?? []).sort();

async function check(code, manifest, { files = {}, args = "", variables = {} } = {}) {
  const made = project({ "confstack.config.mjs": code, "app.yaml": manifest, ...files }, variables);
  const { stdout, stderr, status } = await made.run(`check --manifest app.yaml --format json ${args}`.trim());
  expect(stdout, stderr).not.toBe("");
  return { status, text: stdout + stderr, ...JSON.parse(stdout) };
}

test("an error names the file, the line, the container and the setting", async () => {
  const { run } = project({
    "confstack.config.ts": definition("port: z.int(), smtpHost: z.string().optional(), key: z.string()"),
  });
  const input = lines(
    "kind: Pod",
    "spec:",
    "  containers:",
    "    - name: shop",
    "      env:",
    "        - { name: PORT, value: eighty }",
    "        - { name: SMTP_HOTS, value: mail }",
    "        - { name: KEY, valueFrom: { secretKeyRef: { name: far, key: k } } }",
  );
  const result = await run("check --manifest -", { input });
  expect(problems(result)).toEqual([
    'error: stdin:6: container "shop": variable PORT: key "port": expected an integer, got "eighty"',
    'warning: stdin:7: container "shop": variable SMTP_HOTS: no setting reads "SMTP_HOTS". Did you mean SMTP_HOST?',
    'unchecked: stdin:8: container "shop": key "key" is set, but its value comes from Secret "far".',
  ]);
  expect(result).toMatchObject({ status: 1, stdout: "Failed: 1 error, 1 warning, 1 unchecked.\n" });
  const status = async (args, text) => (await run(`check --manifest -${args}`, { input: text })).status;
  const mended = input.replace("eighty", '"80"');
  expect([
    await status("", mended),
    await status(" --strict", mended),
    await status(" --strict", mended.replace("HOTS", "HOST")),
  ]).toEqual([0, 1, 0]);
});

test("this machine's variables, .env files, user secrets and other files do not count", async () => {
  const [outside, temporary] = [tempDir({ d: "x" }), tempDir()];
  const sources = `{ userSecretsId: "shop", sources: (builder) => addKeyPerFile(builder, ${JSON.stringify(outside)}, { optional: true }) }`;
  const made = project(
    {
      "confstack.config.mjs": definition(
        "a b c d e f".split(" ").map((name) => `${name}: z.string()`),
        sources,
        IMPORTS,
      ),
      "app.yaml": pod(env({ NODE_ENV: "development" })),
      ".env": "B=x\nbroken",
      "appsettings.json": { e: "x" },
      "appsettings.Development.json": { f: "x" },
    },
    { A: "x", DOTNET_ENVIRONMENT: "Staging", TMPDIR: temporary },
  );
  expect((await made.run("secrets set c x --id shop")).status).toBe(0);
  const { errors } = JSON.parse((await made.run("check --manifest app.yaml --format json")).stdout);
  expect(keys(errors)).toEqual(["a", "b", "c", "d"]);
  expect(errors[0]).toMatchObject({ code: "MISSING_KEY", file: "app.yaml", line: 4, container: "shop" });
  expect(readdirSync(temporary)).toEqual([]);
});

const OF_EVERY_TYPE = `key: z.string().min(32), url: z.url(), port: z.int().min(1024).max(9999), on: z.boolean(), sender: z.email(),
  mode: z.enum(["a", "b"]), hosts: z.array(z.url()).min(1), db: z.object({ host: z.string(), port: z.int() }),
  json: z.string().transform((text) => JSON.parse(text)), code: z.string().regex(/^sk_/), min: z.int(), max: z.int()`;
const UNKNOWNS = Object.fromEntries(
  "KEY URL PORT ON SENDER MODE HOSTS DB JSON CODE".split(" ").map((name) => [name, null]),
);

test("unknown values of any type are no error, and rules on the others still run", async () => {
  const code = withRules(OF_EVERY_TYPE, '.refine((all) => all.min <= all.max, "min is over max")');
  const good = await check(code, pod(env({ ...UNKNOWNS, MIN: "1", MAX: "2" })));
  expect([good.errors, good.warnings]).toEqual([[], []]);
  expect(keys(good.unchecked)).toEqual(expect.arrayContaining(Object.keys(UNKNOWNS).map((name) => name.toLowerCase())));
  const bad = await check(code, pod(env({ ...UNKNOWNS, MIN: "3", MAX: "2" })));
  expect(bad.errors).toMatchObject([{ message: expect.stringContaining("min is over max") }]);
});

test.each([
  ["all.min <= all.n", true],
  ['all.a.startsWith("live_")', true],
  ["/^live_/.test(all.a)", true],
  ["all.a === all.b", true],
  ["all.a !== all.b", true],
  ['all.mode === "b"', true],
  ["!all.a || all.user !== undefined", false],
  ["all.min < 10", false],
])("the rule %s needs an unknown value: %s", async (rule, needs) => {
  const properties =
    'a: z.string(), b: z.string(), n: z.int(), min: z.int(), mode: z.enum(["a", "b"]), user: z.string().optional()';
  const { errors } = await check(
    withRules(properties, `.refine((all) => ${rule})`),
    pod(env({ A: null, B: null, N: null, MODE: null, MIN: "5000" })),
  );
  expect(errors).toHaveLength(needs ? 0 : 1);
});

test("an envFrom that is out of sight may supply what its prefix allows", async () => {
  const code = definition(
    "db: z.object({ host: z.string(), port: z.int() }), name: z.string(), port: z.int().default(1)",
  );
  const { errors, unchecked } = await check(
    code,
    pod(`envFrom: [{ prefix: DB_, secretRef: { name: far } }], ${env({ PORT: "x" })}`),
  );
  expect([keys(errors), keys(unchecked)]).toEqual([
    ["name", "port"],
    ["db:host", "db:port"],
  ]);
  expect(unchecked[0].message).toContain('Secret "far"');
});

test("no store is contacted, and it may supply a missing setting", async () => {
  const store = '{ build: () => ({ name: "vault", loadAsync: () => process.exit(9) }) }';
  const code = definition(
    "password: z.string(), port: z.int()",
    `{ sources: (builder) => builder.add(${store}).add(() => (${store})) }`,
  );
  const { errors, unchecked } = await check(code, pod(env({ PORT: "x" })));
  expect([keys(errors), keys(unchecked)]).toEqual([["port"], ["password"]]);
  expect(unchecked.at(-1).message).toContain('"vault"');
});

const SECRET =
  "kind: Secret\nmetadata: { name: near }\nstringData:\n  a: hunter-1\n  b: hunter-2\n  C: hunter-3\n---\n";
const VOLUMES = "volumes: [{ name: near, secret: { secretName: near } }, { name: far, secret: { secretName: far } }]";

test("mounted files count, with their lines, and a Secret's values never print", async () => {
  const sources = '{ sources: (builder) => addKeyPerFile(builder, "/etc/keys", { secret: false }) }';
  const code = definition(
    "a b c d e f".split(" ").map((name) => `${name}: z.int()`),
    sources,
    IMPORTS,
  );
  const container = `envFrom: [{ secretRef: { name: near }, prefix: X_ }], args: [--e, "$(X_C)"],
    ${env({ C_FILE: "/run/near/C", D: "$(X_a)", F_FILE: "/run/far/f" })},
    volumeMounts: [{ name: near, mountPath: /etc/keys }, { name: near, mountPath: /run/near }, { name: far, mountPath: /run/far }]`;
  const { errors, unchecked, text } = await check(code, SECRET + pod(container, VOLUMES));
  expect(errors.map(({ key, line }) => [key, line]).sort()).toEqual([
    ["a", 4],
    ["b", 5],
    ["c", 12],
    ["d", 12],
    ["e", 11],
  ]);
  expect(keys(unchecked)).toEqual(["f"]);
  expect(text).not.toContain("hunter");
});

test("a NAME_FILE that no mount gives is an error, unless it is assumed", async () => {
  const manifest =
    SECRET +
    pod(`${env({ KEY_FILE: "/run/near/none" })}, volumeMounts: [{ name: near, mountPath: /run/near }]`, VOLUMES);
  const code = definition("key: z.string(), other: z.string()");
  expect((await check(code, manifest)).errors).toMatchObject([{ code: "FILE_NOT_FOUND", line: 11 }]);
  expect(await check(code, manifest, { args: "--assume-set KEY --assume-set OTHER" })).toMatchObject({ status: 0 });
});

test("a NAME_FILE is never this machine's file, and a bind mount from the project is", async () => {
  const made = project({ "confstack.config.mjs": definition("key: z.int()"), "key.txt": "1" });
  const run = (more) => made.run("check --manifest -", { input: `services: { web: { ${more} } }` });
  expect((await run(`environment: [KEY_FILE=${made.path("key.txt")}]`)).stderr).toContain("was not found");
  expect((await run("environment: [KEY_FILE=/k], volumes: [./key.txt:/k]")).stdout).toBe("OK: 0 errors, 0 warnings.\n");
});

test.each([
  ["a file over the image's", "/app/appsettings.json, subPath: appsettings.json", "workingDir: /app", ["port"]],
  ["the same with no workingDir", "/srv/appsettings.json, subPath: appsettings.json", "", ["port"]],
  ["a file that the app does not read", "/srv/appsettings.json, subPath: appsettings.json", "workingDir: /app", []],
  ["a .env file", "/app/.env, subPath: env", "", ["name"]],
  ["a file of sources", "/app/config/more.yaml, subPath: more.yaml", "", ["size"]],
  ["a /tmp, which hides no project", "/tmp", "workingDir: /app", []],
])("a ConfigMap gives %s", async (_, mount, more, expected) => {
  const config = `kind: ConfigMap\nmetadata: { name: c }\ndata: { appsettings.json: '{"port":"x"}', env: NAME=x, more.yaml: "size: x" }\n---\n`;
  const sources = '{ sources: (builder) => addYamlFile(builder, "config/more.yaml") }';
  const { errors } = await check(
    definition("port: z.int(), name: z.int().optional(), size: z.int()", sources, IMPORTS),
    config +
      pod(
        `volumeMounts: [{ name: c, mountPath: ${mount} }], ${more}`,
        "volumes: [{ name: c, configMap: { name: c } }]",
      ),
    { files: { "appsettings.json": { port: 1 }, "config/more.yaml": "size: 1" } },
  );
  expect(errors.map(({ key, line }) => [key, line])).toEqual(expected.map((key) => [key, 3]));
});

test("a required file on a volume that is out of sight may supply anything", async () => {
  const code = definition(
    "port: z.int()",
    '{ sources: (builder) => addYamlFile(builder, "/run/far/app.yaml") }',
    IMPORTS,
  );
  const mounted = await check(code, pod("volumeMounts: [{ name: far, mountPath: /run/far }]", VOLUMES));
  expect([mounted.errors, keys(mounted.unchecked)]).toEqual([[], ["port"]]);
  expect((await check(code, pod(""))).errors).toMatchObject([{ code: "FILE_NOT_FOUND" }]);
});

test.each([
  ["command: [node, --port=x, -r, ./a.js, main.js], args: [--size, x]", ["size"]],
  ["args: [--port=x]", ["port"]],
  [`args: ["--port=$(FAR)"], ${env({ FAR: null })}`, []],
  ["command: [npm, start, --port=x, --, --size=x]", ["size"]],
  ['command: [sh, -c, "--port=x"]', []],
])("the app's arguments in %s", async (container, expected) => {
  const { errors } = await check(definition("port: z.int().default(1), size: z.int().default(1)"), pod(container));
  expect(keys(errors)).toEqual(expected);
});

test("encrypted values are unknown if the keys are, and an error if there are none", async () => {
  const made = project({ "confstack.config.mjs": definition("port: z.int()"), "appsettings.json": { port: 1 } });
  const CONFSTACK_KEYS = (await made.run("keygen")).stdout.trim();
  expect((await made.run("encrypt appsettings.json port", { env: { CONFSTACK_KEYS } })).status).toBe(0);
  const run = (values) => made.run("check --manifest -", { input: pod(env(values)), env: { CONFSTACK_KEYS } });
  expect((await run({ CONFSTACK_KEYS: null })).stdout).toBe("OK: 0 errors, 0 warnings, 1 unchecked.\n");
  expect((await run({ CONFSTACK_KEYS })).stdout).toBe("OK: 0 errors, 0 warnings.\n");
  expect((await run({})).status).toBe(1);
});

const COMPOSE = `services:
  web:
    env_file: web.env
    environment: { NODE_ENV: "\${STAGE}", HTTP_PROXY: a, http_proxy: b, SIZE: "\${SIZE:-big}", KEY_FILE: /run/secrets/key }
    secrets: [key]
  worker:
    environment: [PORT, SIZE=1, NEEDS_QUEUE=1, KEY=k]
secrets: { key: { external: true } }`;

test("Compose services are checked, each with a run of the definition of its own", async () => {
  const code = definition(
    "port: z.int(), size: z.int(), key: z.string(), ...(process.env.NEEDS_QUEUE && { queue: z.string() })",
  );
  const { errors, unchecked } = await check(code, COMPOSE, {
    files: { "web.env": "\nPORT=eighty" },
    args: "--container web --container worker",
    variables: { SIZE: "1", PORT: "x" },
  });
  expect(errors.map(({ container, key, file, line }) => [container, key, file, line])).toEqual([
    ["web", "port", "web.env", 2],
    ["web", "size", "app.yaml", 4],
    ["worker", "queue", "app.yaml", 7],
  ]);
  expect(keys(unchecked)).toEqual(["key", "port"]);
  expect(unchecked.map(({ message }) => message).join()).toContain("STAGE; taken as Production");
});

test("--schema takes the place of a definition", async () => {
  const { run } = project({
    "schema.mjs": 'import * as z from "zod"; export default z.object({ port: z.int(), n: z.int() });',
  });
  const result = await run("check --manifest - --schema schema.mjs", { input: pod(env({ PORT: "x", N: null })) });
  expect(result.stdout).toBe("Failed: 1 error, 0 warnings, 1 unchecked.\n");
});

test.each([
  ["--manifest -", COMPOSE, 2, "Choose with --container: stdin has web, worker."],
  ["--manifest - --container wbe", COMPOSE, 2, 'no container "wbe". It has web, worker.'],
  ["--manifest - --all-environments", COMPOSE, 2, "cannot be used with --manifest"],
  ["--container web", "", 2, "need --manifest"],
  ["--manifest .", "", 2, "is a folder"],
  ["--manifest none.yaml", "", 1, "was not found"],
  ["--manifest -", "", 1, "the manifest is empty"],
  ["--manifest -", "kind: Pod\nspec: {{ .Values.spec }}", 1, "stdin:2: this is a Helm template"],
  ["--manifest -", pod("env: [{ name: PORT, value: 80 }]"), 1, 'stdin:4: container "shop": Kubernetes takes only text'],
])("check %s is refused: %#", async (args, input, status, message) => {
  const result = await project({ "confstack.config.mjs": definition("port: z.int()") }).run(`check ${args}`, { input });
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test("an environment other than Production is named", async () => {
  const noteFor = async (NODE_ENV) =>
    (await check(definition("port: z.int().default(80)"), pod(env({ NODE_ENV })))).text;
  expect(await noteFor("prod")).toContain('Container "shop" is checked in its environment "prod", not in Production.');
  expect(await noteFor("production")).not.toContain("is checked in");
});

test("a misspelt NAME_FILE is pointed out, and so is a volume that the pod lacks", async () => {
  const mount = "volumeMounts: [{ name: sx, mountPath: /run/s }]";
  const checked = (name) =>
    check(definition("dbPassword: z.string()"), pod(`${env({ [name]: "/run/s/p" })}, ${mount}`));
  expect((await checked("DB_PASWORD_FILE")).errors[0].message).toContain("Is DB_PASWORD_FILE a misspelling?");
  expect((await checked("DB_PASSWORD_FILE")).unchecked[0].message).toContain("not among the pod's volumes");
});

test("renames and rules for production hold in a manifest", async () => {
  const options = '{ renamed: { MAIL_HOST: "smtpHost" }, requiredIn: { production: ["dsn"] } }';
  const code = definition("smtpHost: z.string(), dsn: z.string().optional()", options);
  const { errors, warnings } = await check(code, pod(env({ MAIL_HOST: "mail" })));
  expect(keys(errors)).toEqual(["dsn"]);
  expect(warnings).toMatchObject([{ code: "RENAMED", line: 4 }]);
});
