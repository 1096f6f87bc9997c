import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { createKeyring, generateKey } from "@confstack/encryption";
import { expect, test } from "vitest";
import { lines, project } from "./run.js";

const KEY = generateKey();
const keyed = (files) => project(files, { CONFSTACK_KEYS: KEY });
const withoutCiphertext = (text) => text.replace(/confstack-enc:v1:[\w:-]+/g, "ENC");

const JSON_TEXT = lines(
  "{ // café",
  '  "Users": [{ "Name": "a", "Password": "p\\"1\\n" }, { "password" : 1.10, },],',
  '\t"Flags": { "On": true, /* kept */ "Text": "true", "None": null, "A:B": "" }',
  "}",
);

const YAML_TEXT = lines(
  "# top",
  "plain: two words  # note",
  "typed: [010, no, 1.10, true, '5', \"6\", ~]",
  "single: 'it''s'",
  'double: "tab\\t\\u001b"',
  "anchored: &unused value",
  "tagged: !!str 12",
  "url: http://x/a,b#c",
  "nested:",
  "  literal: | # why",
  "    line 1",
  "",
  "      line 2",
  "",
  "  stripped: |-",
  "    text",
  "  folded: >",
  "    one line",
  "  list:",
  "    - |",
  "      item",
  "    - key: { a: b }",
);

test("encrypt changes only the matching values, once", async () => {
  const { run, read, path } = keyed({ "a.json": JSON_TEXT });
  expect((await run("encrypt a.json users:*:Password")).stdout).toBe("Encrypted 2 values in a.json.\n");
  const once = [read("a.json"), statSync(path("a.json")).ino];
  expect(withoutCiphertext(once[0])).toBe(JSON_TEXT.replace('p\\"1\\n', "ENC").replace("1.10", '"ENC"'));
  expect((await run("encrypt a.json **:Pass*")).stdout).toBe("Encrypted 0 values in a.json.\n");
  expect([read("a.json"), statSync(path("a.json")).ino]).toEqual(once);
});

test.each([
  ["a.json", "UTF-8", Buffer.from(JSON_TEXT), ""],
  ["a.json", "UTF-8 with a BOM and CRLF", Buffer.from(`\ufeff${JSON_TEXT.replaceAll("\n", "\r\n")}`), ""],
  ["a.json", "UTF-16LE", Buffer.from(`\ufeff${JSON_TEXT}`, "utf16le"), ""],
  ["a.json", "UTF-16BE", Buffer.from(`\ufeff${JSON_TEXT}`, "utf16le").swap16(), ""],
  ["a.json", "UTF-32", Buffer.from(Uint32Array.from(`\ufeff${JSON_TEXT}`, (c) => c.charCodeAt(0)).buffer), ""],
  ["a.json", "a code page", Buffer.from(`${JSON_TEXT}// \x80`, "latin1"), " --encoding windows-1252"],
  ["a.yaml", "LF", Buffer.from(YAML_TEXT), ""],
  ["a.yaml", "CRLF", Buffer.from(YAML_TEXT.replaceAll("\n", "\r\n")), ""],
])("%s in %s comes back byte for byte", async (name, _, bytes, flag) => {
  const { run, path } = keyed({ [name]: bytes });
  expect(await run(`encrypt ${name} *${flag}`)).toMatchObject({ status: 0, stderr: "" });
  expect(readFileSync(path(name)).length).toBeGreaterThan(bytes.length);
  expect(await run(`decrypt ${name}${flag}`)).toMatchObject({ status: 0, stderr: "" });
  expect(readFileSync(path(name))).toEqual(bytes);
});

test("YAML that has to change its layout keeps its values", async () => {
  const pasted = Object.entries({ f: "null", g: "a: b # c", h: "", i: "- x" }).map(
    ([key, value]) => `${key}: ${createKeyring({ keys: KEY }).encrypt(key, value)}\n`,
  );
  const blocks =
    "a: |+\n  x\n\n\nb: >\n  x\n  y\n\n  z\nc: |2\n    indented\nd: one\n  two\nj: |\n\nk: |\n  x\n  \u00a0\n    \n";
  const { run, read } = keyed({ "a.yaml": `${blocks}${pasted.join("")}e: |\n  end` });
  const values = async (flag) => JSON.parse((await run(`export -f a.yaml --format json --reveal${flag}`)).stdout);
  const before = await values("");
  expect((await run("encrypt a.yaml *")).stderr).toBe("");
  expect(await values("")).toEqual(before);
  expect((await run("decrypt a.yaml")).stderr).toBe("");
  expect(await values(" --no-decrypt"), read("a.yaml")).toEqual(before);
});

test("rotate moves values to the first key, once, and keeps their types", async () => {
  const { run, read } = keyed({ "a.json": JSON_TEXT });
  const next = (await run("keygen")).stdout.trim();
  await run("encrypt a.json Flags");
  const env = { CONFSTACK_KEYS: `${next},${KEY}` };
  expect((await run("rotate a.json", { env })).stdout).toBe("Rotated 3 values in a.json.\n");
  expect((await run("rotate a.json", { env })).stdout).toBe("Rotated 0 values in a.json.\n");
  expect((await run("get Flags:On -f a.json")).stderr).toMatch(
    /^error: a.json:3: key "Flags:A:B" needs the encryption key/,
  );
  await run("decrypt a.json", { env: { CONFSTACK_KEYS: next } });
  expect(read("a.json")).toBe(JSON_TEXT);
});

test.skipIf(process.platform === "win32")(
  "a symlink stays one, the mode is kept, and hard links are refused",
  async () => {
    const { run, read, path } = project({ "real/a.json": '{"A": 1}', keys: KEY });
    chmodSync(path("real/a.json"), 0o640);
    symlinkSync("real/a.json", path("link.json"));
    await run("encrypt link.json A --key-file keys");
    expect(withoutCiphertext(read("real/a.json"))).toBe('{"A": "ENC"}');
    expect([lstatSync(path("link.json")).isSymbolicLink(), statSync(path("link.json")).mode & 0o777]).toEqual([
      true,
      0o640,
    ]);
    linkSync(path("real/a.json"), path("hard.json"));
    expect((await run("decrypt hard.json --key-file keys")).stderr).toContain("hard links");
  },
);

const sealed = createKeyring({ keys: KEY }).encrypt("A", "x");

test.each([
  ["encrypt a.json A Missing", '{"A": 1}', 'no value matches "Missing"'],
  ["encrypt a.json A", '{"A": 1', "a.json:1:8"],
  ["encrypt a.json A", '{"A": 1, "a": 2}', "duplicate"],
  ["encrypt a.json *", `{"A": "${sealed.slice(0, 30)}", "B": 1}`, "damaged"],
  ["decrypt a.json", `{"A": "${sealed}",\n"B": "${sealed}"}`, 'a.json:2: key "B" cannot be decrypted'],
  ["rotate a.json --key-file /dev/null", `{"A": "${sealed}"}`, "key file"],
  ["encrypt a.yaml a", "a: &x 1\nb: *x\n", 'key "b" shares its value through an alias'],
  ["encrypt a.yaml b", "a: &x { p: 1 }\nb: { <<: *x }\n", "comes through an alias"],
  ["encrypt a.yaml a", "a: !!int 1\n", "YAML tag"],
  ["encrypt a.ini A", "A=1", "Only JSON and YAML"],
])("%s fails and leaves the file as it was (%#)", async (args, text, words) => {
  const name = args.split(" ")[1];
  const { run, read, directory } = keyed({ [name]: text });
  const { status, stderr } = await run(args);
  expect([status > 0, stderr, read(name)]).toEqual([true, expect.stringContaining(words), text]);
  expect(readdirSync(directory)).toEqual([name, "node_modules"]);
});
