import { execFileSync } from "node:child_process";
import { ConfigurationBuilder } from "@confstack/core";
import { addEnvironmentVariables } from "@confstack/env-vars";
import { expect, test } from "vitest";
import { project } from "./run.js";

const Values = [
  "",
  "'",
  `it's "quoted" \\ \\n`,
  "$HOME ${HOME} $(echo no) `echo no` !! ~ * # ; & |",
  "\n two\r\n\tlines \n\n",
  "%s é € 🔑 \u202e\x9b1",
  String.fromCharCode(...Array.from({ length: 255 }, (_, code) => code + 1)),
];

test.skipIf(process.platform === "win32")("any value survives sh and reads back under its key", async () => {
  const { stdout } = await project({ "appsettings.json": { Values } }).run("export --format env --prefix APP_");
  const script = `${stdout}exec "$0" -p "JSON.stringify(process.env)"`;
  const env = JSON.parse(execFileSync("/bin/sh", ["-c", script, process.execPath], { env: {}, encoding: "utf8" }));
  const config = addEnvironmentVariables(new ConfigurationBuilder(), { env, prefix: "APP_" }).build();
  expect(config.toObject()).toEqual({ Values });
});

test("any value survives JSON", async () => {
  const { stdout } = await project({ "appsettings.json": { Values } }).run("export --format json");
  expect(JSON.parse(stdout)).toEqual({ Values });
});

test("secrets need --reveal", async () => {
  const { run } = project({ "appsettings.json": { Db: { Password: "pw" }, Smtp: { Port: 25 } } });
  for (const format of ["env", "json"]) {
    const refusal = { status: 1, stdout: "", stderr: expect.stringContaining('"Db:Password"') };
    expect(await run(`export --format ${format}`)).toEqual(refusal);
  }
  expect((await run("export Smtp")).stdout).toBe("export Smtp__Port='25'\n");
  expect((await run("export --reveal")).stdout).toContain("export Db__Password='pw'\n");
});

test("every key that cannot be a variable is named", async () => {
  const bad = { "Microsoft.Hosting": 1, "1st": 1, a__b: 1, "c_:d": 1, "$(x)": 1, Nul: "\0" };
  const { run } = project({ "appsettings.json": { ...bad, Good: 1 } });
  const refused = await run("export");
  const skipped = await run("export --skip-invalid");
  expect([refused.status, refused.stdout, skipped.status, skipped.stdout]).toEqual([1, "", 0, "export Good='1'\n"]);
  for (const key of Object.keys(bad)) for (const { stderr } of [refused, skipped]) expect(stderr).toContain(`"${key}"`);
});
