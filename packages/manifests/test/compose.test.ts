// tools/manifests holds the rules of interpolation and of env_file to Compose itself.
import { join } from "node:path";
import { listContainers } from "@confstack/manifests";
import { tempDir } from "@confstack/testing";
import { expect, test } from "vitest";

function web(text, files = {}) {
  const folder = tempDir(files);
  const services = listContainers(text, "compose.yaml", folder);
  return { folder, ...services.find(({ name }) => name === "web").read() };
}
const texts = (values) => Object.fromEntries([...values].map(([name, { text }]) => [name, text]));

test("environment wins over env_file, anchors merge, and names keep their case", () => {
  const { variables, errors } = web(
    `x-shared: &shared { HTTP_PROXY: upper, A: anchor }
services:
  broken: { env_file: missing.env, environment: [[]] }
  web:
    env_file: [one.env, { path: two.env }, { path: none.env, required: false }]
    environment:
      <<: *shared
      http_proxy: lower
      A: own`,
    { "one.env": "A=file\nB=1\nC='$B'", "two.env": '# note\nB="${B}2" # note\n' },
  );
  expect(texts(variables)).toEqual({ HTTP_PROXY: "upper", http_proxy: "lower", A: "own", B: "12", C: "$B" });
  expect(variables.get("A").location).toEqual({ file: "compose.yaml", line: 9 });
  expect([variables.get("B").location, errors]).toEqual([{ file: expect.stringMatching(/two\.env$/), line: 2 }, []]);
});

test.each([
  ["V=${PATH:-x}", "x"],
  ["V=${A:-${B-a=b}}$$C", "a=b$C"],
  ["V=", ""],
  ["V", undefined],
  ["V=a$PATH", undefined],
  ["V=${A:?say why}", undefined],
  ["V=${A:-${B}}", undefined],
])("%s gives %j, whatever this machine and its .env have", (item, expected) => {
  const { variables } = web(`services: { web: { environment: ["${item}"] } }`, { ".env": "A=1\nV=1" });
  expect(texts(variables)).toStrictEqual({ V: expected });
});

test("extends and include bring other files, whose paths start from their own folders", () => {
  const { variables, command } = web("include: [inner/app.yaml]", {
    "inner/app.yaml": `services:
      web: { extends: { file: base/base.yaml, service: base }, environment: { B: web, C: !reset null }, command: 'a "b c" --d=$E' }`,
    "inner/base/base.yaml":
      "services: { base: { env_file: a.env, environment: [B=base, C=base], entrypoint: [node] } }",
    "inner/base/a.env": "A=file",
  });
  expect(texts(variables)).toEqual({ A: "file", B: "web" });
  expect(command.map(({ text, start }) => text ?? `${start}?`)).toEqual(["node", "a", "b c", "--d=?"]);
});

test("secrets and configs are files, and only the project's own folders are in sight", () => {
  const { files, mounts, folder } = web(
    `services:
  web:
    secrets: [here, absent, { source: far, target: other }]
    configs: [{ source: inline, target: /app/a.json }]
    volumes: ["./conf:/conf:ro", "data:/data", "/etc:/host", "\${DIR}:/shell"]
secrets: { here: { file: ./s.txt }, absent: { file: ./no.txt }, far: { external: true } }
configs: { inline: { content: "{}" } }`,
    { "s.txt": "hush\n", "conf/a": "" },
  );
  expect(texts(files)).toStrictEqual({
    "/run/secrets/here": "hush\n",
    "/run/secrets/absent": undefined,
    "/run/secrets/other": undefined,
    "/app/a.json": "{}",
  });
  expect(files.get("/run/secrets/here").secret).toBe(true);
  expect([...mounts].map(([path, { hostPath }]) => [path, hostPath])).toEqual([
    ["/conf", join(folder, "conf")],
    ["/data", undefined],
    ["/host", undefined],
    ["/shell", undefined],
  ]);
});

test("a missing env_file and an undeclared secret would not start", () => {
  const { errors } = web("services:\n  web:\n    env_file: no.env\n    secrets: [key]");
  expect(errors.map(({ code, location }) => [code, location.line])).toEqual([
    ["FILE_NOT_FOUND", 3],
    ["MISSING_KEY", 4],
  ]);
});

test.each([
  ["environment: { A: '${hunter-2' }", "compose.yaml:1: Compose cannot read"],
  ["environment: { A: 1, A: 2 }", '"A" is a duplicate'],
  ["env_file: open.env", "open.env:2: this quote is never closed"],
  ["env_file: words.env", "words.env:1: expected NAME=value"],
  ["env_file: .", "is not a file"],
  ["extends: web", "extends itself"],
  ["extends: other", 'no service "other"'],
])("%s is refused", (service, message) => {
  const files = { "open.env": 'A=1\nB="hunter-2', "words.env": "hunter 2" };
  const read = () => web(`services: { web: { ${service} } }`, files);
  expect(read).toThrow(message);
  expect(read).not.toThrow("hunter");
});
