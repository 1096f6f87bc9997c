import { readFileSync } from "node:fs";
import { join } from "node:path";
import { listContainers } from "@confstack/manifests";
import { tempDir } from "@confstack/testing";
import { expect, test } from "vitest";
import { definition, project } from "../../../packages/cli/test/run.js";
import { runProgram } from "./programs.js";

const CHART = join(import.meta.dirname, "../chart");
const SETTINGS = definition(`port: z.int(), workers: z.int(), log: z.object({ level: z.enum(["info", "debug"]) }),
  db: z.object({ password: z.string().min(12) }), cache: z.object({ seconds: z.int() })`);

function render(chart, ...args) {
  const { stdout, stderr, status } = runProgram("helm", ["template", "live", chart, ...args]);
  expect(status, stderr).toBe(0);
  return stdout;
}

async function check(input, container = "shop") {
  const { run } = project({ "confstack.config.mjs": SETTINGS });
  return JSON.parse((await run(`check --manifest - --container ${container} --format json`, { input })).stdout);
}

test("the chart passes, with the password that it does not hold unchecked", async () => {
  expect(await check(render(CHART))).toMatchObject({ ok: true, warnings: [], unchecked: [{ key: "db:password" }] });
  expect(await check(render(CHART, "--set", "password=long-enough-hunter"))).toMatchObject({ ok: true, unchecked: [] });
  expect((await check(render(CHART), "migrate")).errors).toHaveLength(5);
});

test.each([
  ["port=eighty", "port", 'value: "eighty"'],
  ["logLevel=loud", "log:level", 'LEVEL: "loud"'],
  ["workers=many", "workers", "--workers=many"],
  ["password=hunter", "db:password", "/run/secrets/password"],
  ["settings.cache.seconds=soon", "cache:seconds", "{"],
])("--set %s fails at its line", async (value, key, written) => {
  const stream = render(CHART, "--set", value);
  const { errors } = await check(stream);
  expect(errors).toMatchObject([{ key, container: "shop", file: "stdin" }]);
  expect(stream.split("\n")[errors[0].line - 1]).toContain(written);
  expect(JSON.stringify(errors)).not.toContain("hunter");
});

test.each(["deployment.tpl", "settings.tpl"])("the template %s is refused", async (name) => {
  const { errors } = await check(readFileSync(join(CHART, "templates", name), "utf8"));
  expect(errors).toMatchObject([{ message: expect.stringContaining("Helm template") }]);
});

// Helm reads values with the YAML library that kubectl reads manifests with.
test("the unquoted values that are no text are those that Helm finds", () => {
  const written =
    "80 -1 1.5 .5 1e3 1_000 010 0x1F 0o7 0b1 y N yes No on OFF true False tRue 1.2.3 10s 1:30 2020-01-01 e3 _1".split(
      " ",
    );
  const chart = tempDir({
    "Chart.yaml": readFileSync(join(CHART, "Chart.yaml"), "utf8"),
    "values.yaml": `all:\n${written.map((text) => `  - ${text}\n`).join("")}`,
    "templates/kinds.yaml": "kinds: {{ range .Values.all }}{{ kindOf . }},{{ end }}",
  });
  const kinds = /kinds: (.*)/.exec(render(chart))[1].split(",");
  const isRefused = (text) =>
    listContainers(`kind: Pod\nspec:\n  containers:\n    - name: a\n      args:\n        - ${text}`, "", ".")[0].read()
      .errors.length;
  expect(written.filter(isRefused)).toEqual(written.filter((_, index) => kinds[index] !== "string"));
});
