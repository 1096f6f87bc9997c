import { execFileSync } from "node:child_process";
import { ConfigurationBuilder } from "@confstack/core";
import { addDotenvFile } from "@confstack/dotenv";
import { addDecryption, createKeyring, generateKey } from "@confstack/encryption";
import { addEnvironmentVariables } from "@confstack/env-vars";
import { tempDir, thrownBy } from "@confstack/testing";
import { describe, expect, test } from "vitest";

const keys = generateKey();
const { encrypt, decrypt } = createKeyring({ keys });
const mapKey = (key) => (/^(shop_)?db_login$/i.test(key) ? "db:login" : key);

const SOURCES = {
  "a variable": (builder, text, prefix) => addEnvironmentVariables(builder, { env: { SHOP_DB_LOGIN: text }, prefix }),
  "a .env line": (builder, text, prefix) =>
    addDotenvFile(builder.setBasePath(tempDir({ ".env": `SHOP_DB_LOGIN=${text}` })), ".env", { prefix }),
};

describe.each(Object.keys(SOURCES))("%s that is renamed", (source) => {
  // The prefix is removed by the provider, or by mapKey.
  const build = (name, prefix) => {
    const builder = SOURCES[source](new ConfigurationBuilder({ mapKey }), encrypt(name, "hunter2"), prefix);
    return addDecryption(builder, { keys, prefix: "SHOP_" }).build();
  };

  test.each(["db:login", "DB_LOGIN", "SHOP_DB_LOGIN"])("opens if it was encrypted for %s", (name) => {
    expect([build(name, "SHOP_").get("db:login"), build(name, "").get("db:login")]).toEqual(["hunter2", "hunter2"]);
  });

  test.each(["OTHER", "SHOP_OTHER", "LOGIN"])("stays shut if it was encrypted for %s", (name) => {
    expect(thrownBy(() => build(name, "SHOP_"))).toMatchObject({ code: "DECRYPTION_FAILED", key: "db:login" });
  });
});

test("a .env reference takes the decrypted text, and is masked", () => {
  const text = `Db__Login=${encrypt("Db:Login", "hunter2")}\nURL=pg://\${Db__Login}@db`;
  const builder = addDotenvFile(new ConfigurationBuilder().setBasePath(tempDir({ ".env": text })), ".env", {
    expand: true,
    decrypt: (name, sealed) => decrypt(name.replaceAll("__", ":"), sealed).value,
  });
  const config = addDecryption(builder, { keys }).build();
  expect(config.toObject()).toEqual({ Db: { Login: "hunter2" }, URL: "pg://hunter2@db" });
  expect(config.getDebugView()).not.toContain("hunter2");
});

test("node:crypto is loaded only when a value is encrypted", () => {
  const script = `
    const { ConfigurationBuilder } = await import("@confstack/core");
    const { addDecryption } = await import("@confstack/encryption");
    const asked = [];
    const { getBuiltinModule } = process;
    process.getBuiltinModule = (name) => (asked.push(name), getBuiltinModule(name));
    const source = { build: () => ({ name: "one", load: () => ({ Login: process.env.LOGIN }) }) };
    addDecryption(new ConfigurationBuilder().add(source)).build();
    console.log(asked.includes("node:crypto"));`;
  const run = (LOGIN) =>
    execFileSync(process.execPath, ["--input-type=module", "-e", script], {
      cwd: import.meta.dirname,
      env: { LOGIN, CONFSTACK_KEYS: keys },
      encoding: "utf8",
    });
  expect([run("plain"), run(encrypt("Login", "hunter2"))]).toEqual(["false\n", "true\n"]);
});
