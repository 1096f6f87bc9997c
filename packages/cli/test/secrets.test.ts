import { readdirSync, readFileSync, statSync, utimesSync } from "node:fs";
import { dirname } from "node:path";
import { writeFiles } from "@confstack/testing";
import { userSecretsPath } from "@confstack/user-secrets";
import { expect, test } from "vitest";
import { project } from "./run.js";

function withStore(files) {
  const made = project({ "package.json": { userSecretsId: "shop" } });
  const file = userSecretsPath("shop", made.env);
  if (files) writeFiles(dirname(file), files);
  return { ...made, file, stored: () => JSON.parse(readFileSync(file, "utf8")) };
}

test("init adds an id to package.json once, and changes nothing else", async () => {
  const { run, read } = project({ "package.json": '{\r\n\t"name": "a",\r\n\t"files": ["x"]\r\n}\r\n' });
  expect((await run("secrets list")).stderr).toContain("confstack secrets init");
  await run("secrets init");
  const written = read("package.json");
  expect(written).toMatch(
    /^\{\r\n\t"name": "a",\r\n\t"files": \["x"\],\r\n\t"userSecretsId": "[\da-f-]{36}"\r\n\}\r\n$/,
  );
  expect((await run("secrets init")).stdout).toContain("already");
  expect((await run("secrets init --id ../up")).status).toBe(1);
  expect(read("package.json")).toBe(written);
  await run("secrets init --id mine");
  expect(JSON.parse(read("package.json")).userSecretsId).toBe("mine");
});

test("set, list, remove, clear and path work on the store that an app reads", async () => {
  const { run, file, stored } = withStore({ "secrets.json": '\ufeff{"Old": {"A": 1.10, "B": null, "C": []}}' });
  await run("secrets set Db:Password first");
  await run("secrets set -- db:password -second");
  await run("secrets set __proto__", { input: "two\nlines\r\n" });
  await run("secrets set", { input: '{"Api": {"Keys": ["k"]}}' });
  expect(Object.entries(stored())).toEqual([
    ["db:password", "-second"],
    ["Old:A", "1.10"],
    ["Old:B", null],
    ["Old:C", []],
    ["__proto__", "two\nlines"],
    ["Api:Keys:0", "k"],
  ]);
  expect((await run("get Db:Password -e Development --reveal")).stdout).toBe("-second\n");
  expect((await run("secrets list")).stdout).toMatch(/^Api:Keys:0 = \*\*\*\n/);
  expect(JSON.parse((await run("secrets list --reveal --format json")).stdout)).toEqual(stored());
  expect((await run("secrets path")).stdout).toBe(`${file}\n`);
  if (process.platform !== "win32") expect(statSync(file).mode & 0o777).toBe(0o600);

  await run("secrets remove OLD:a");
  expect(Object.keys(stored())).not.toContain("Old:A");
  expect((await run("secrets remove Old:A")).status).toBe(1);
  await run("secrets clear");
  expect(stored()).toEqual({});
});

test("writers at once lose nothing", async () => {
  const { run, stored, file } = withStore();
  const keys = Array.from({ length: 10 }, (_, index) => `K${index}`);
  await Promise.all(keys.map((key) => run(`secrets set ${key} v`)));
  expect(Object.keys(stored()).sort()).toEqual(keys);
  expect(readdirSync(dirname(file))).toEqual(["secrets.json"]);
  if (process.platform !== "win32") expect(statSync(dirname(file)).mode & 0o777).toBe(0o700);
});

test.each(["set A b", "remove A", "clear"])("%s never overwrites a store that cannot be parsed", async (args) => {
  const { run, file } = withStore({ "secrets.json": '{"A": "kept" oops' });
  expect(await run(`secrets ${args}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("secrets.json:1:14"),
  });
  expect(readFileSync(file, "utf8")).toBe('{"A": "kept" oops');
  expect(readdirSync(dirname(file))).toEqual(["secrets.json"]);
});

test("a lock that a crash left behind is named", async () => {
  const { run, file } = withStore({ ".secrets.json.lock": "" });
  utimesSync(`${dirname(file)}/.secrets.json.lock`, 0, 0);
  expect(await run("secrets set A b")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(".secrets.json.lock"),
  });
});

test("bad input changes nothing", async () => {
  const { run, stored } = withStore({ "secrets.json": '{"A": "kept"}' });
  expect((await run("secrets set A")).status).toBe(2);
  expect((await run("secrets set", { input: '{"A": 1,' })).status).toBe(1);
  expect((await run(`secrets set ${"a:".repeat(200)} v`)).status).toBe(1);
  expect((await run("secrets set A b --id ..")).status).toBe(1);
  expect(stored()).toEqual({ A: "kept" });
});
