import { rmSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { ConfigurationBuilder } from "@confstack/core";
import { addDecryption, createKeyring, generateKey } from "@confstack/encryption";
import { addJsonFile } from "@confstack/json";
import { addInMemoryCollection } from "@confstack/memory";
import { tempDir, thrownBy, writeFiles } from "@confstack/testing";
import { expect, test } from "vitest";

const keys = generateKey();
const { encrypt } = createKeyring({ keys });
const sealed = encrypt("Db:Login", "hunter2");

function fromFile(login, options, directory = tempDir()) {
  writeFiles(directory, { "app.json": `{"db": {\n"LOGIN": ${JSON.stringify(login)}}}` });
  const builder = new ConfigurationBuilder().extend({ addDecryption, addInMemoryCollection, addJsonFile });
  return builder.setBasePath(directory).addDecryption(options).addJsonFile("app.json");
}

test("a value is decrypted under any spelling of its key, masked, and traced to its line", () => {
  const config = fromFile(sealed, { keys }).build();
  expect(config.get("Db:Login")).toBe("hunter2");
  expect(config.explain("Db:Login")).toMatchObject({ value: "***", provider: "app.json", location: { line: 2 } });
});

test("keys come from the variables or a file", () => {
  const directory = tempDir({
    lines: `# newest first\r\n${generateKey()}\r\n${keys}\r\n`,
    utf16: Buffer.from(`\ufeff${keys}\r\n`, "utf16le"),
  });
  for (const options of [
    { env: { CONFSTACK_KEYS: `${generateKey()},${keys}` } },
    { env: { CONFSTACK_KEYS: "", CONFSTACK_KEY_FILE: join(directory, "lines") } },
    { keyFile: join(directory, "utf16"), env: { CONFSTACK_KEYS: generateKey() } },
  ]) {
    expect(fromFile(sealed, options).build().get("Db:Login")).toBe("hunter2");
  }
});

test.each([
  ["no key", sealed, { env: {} }, "MISSING_ENCRYPTION_KEY", "no key was given"],
  ["a wrong key", sealed, { keys: generateKey() }, "MISSING_ENCRYPTION_KEY", "the keys given are"],
  ["a cut key", sealed, { keys: keys.slice(0, -1) }, "INVALID_ENCRYPTION_KEY", "key 1 is not"],
  ["no key file", sealed, { keyFile: "no-such-file" }, "READ_FAILED", "ENOENT"],
  ["a key as the key file", sealed, { keyFile: keys }, "INVALID_ARGUMENT", "in place of"],
  ["a moved value", encrypt("Other", "hunter2"), { keys }, "DECRYPTION_FAILED", "moved"],
  ["a cut value", sealed.slice(0, 40), { keys }, "DECRYPTION_FAILED", "damaged"],
  ["an embedded value", `Host=db;Login=${sealed}`, { keys }, "DECRYPTION_FAILED", "text around"],
  ["a later version", sealed.replace(":v1:", ":v2:"), { keys }, "DECRYPTION_FAILED", "format v2"],
])("%s is an error that names the key and the file", (_, value, options, code, words) => {
  const error = thrownBy(() => fromFile(value, options).build());
  expect(error).toMatchObject({ code, key: "db:LOGIN", source: "app.json", location: { line: 2 } });
  expect(error.message).toMatch(new RegExp(`^app.json:2: key "db:LOGIN" .*${words}`));
  expect(inspect(error)).not.toMatch(new RegExp(`hunter2|${keys.slice(20, 40)}`));
});

test("an overridden value needs no key", () => {
  const builder = fromFile(sealed, { keyFile: "no-such-file" }).addInMemoryCollection({ "Db:Login": "local" });
  expect(builder.build().get("Db:Login")).toBe("local");
});

test("all bad values are listed, and an earlier view fails only on those", () => {
  const seen = [];
  const builder = fromFile(sealed, { keys })
    .addInMemoryCollection({ A: sealed, B: sealed })
    .add((earlier) => void seen.push(earlier.get("Db:Login"), thrownBy(() => earlier.get("A")).code));
  expect(thrownBy(() => builder.build()).cause.map(({ key }) => key)).toEqual(["A", "B"]);
  expect(seen).toEqual(["hunter2", "DECRYPTION_FAILED"]);
});

test("a value is decrypted once per load, with the key file as it then is", () => {
  const directory = tempDir({ keys });
  const config = fromFile(sealed, { keyFile: join(directory, "keys") }, directory).build();
  const codes = [];
  config.onError(({ code }) => codes.push(code));
  rmSync(join(directory, "keys"));
  config.set("Other", 1);
  config.reload();
  expect([config.get("Db:Login"), codes]).toEqual(["hunter2", ["READ_FAILED"]]);

  const next = generateKey();
  const rotated = createKeyring({ keys: next }).encrypt("Db:Login", "rotated");
  writeFiles(directory, { keys: next, "app.json": JSON.stringify({ "Db:Login": rotated }) });
  config.reload();
  expect(config.get("Db:Login")).toBe("rotated");
});
