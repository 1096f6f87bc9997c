import { execFileSync, spawn } from "node:child_process";
import { appendFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ConfigurationBuilder } from "@confstack/core";
import { addDotenvFile, addDotenvFiles, parseDotenv, readDotenvFiles } from "@confstack/dotenv";
import { parseText } from "@confstack/file";
import { disposeAfter, nextError, tempDir, thrownBy, valueBecomes, writeFiles } from "@confstack/testing";
import { swapKubernetesData } from "@confstack/testing/mounts";
import { describe, expect, onTestFinished, test } from "vitest";
import { cascade, load } from "./cascade.js";

const PATHS = [".env", ".env.local"];

function replace(directory, name, text) {
  writeFileSync(join(directory, "next"), text);
  renameSync(join(directory, "next"), join(directory, name));
}

function watch(directory, options = {}) {
  const all = { optional: true, reloadOnChange: true, expand: true, env: {}, ...options };
  const config = disposeAfter(addDotenvFiles(new ConfigurationBuilder().setBasePath(directory), PATHS, all).build());
  const [states, errors] = [[], []];
  config.onChange(() => states.push(config.toObject()));
  config.onError((error) => errors.push(error));
  return { config, states, errors };
}

describe("repeats", () => {
  test.each(["A=\nA=2", "a=1\nA=2", "A=2\na=1\nA=2"])("%j is refused with advice that works", (text) => {
    expect(thrownBy(() => load(text)).message).toContain('{ repeats: "last" }');
    const config = load(text, { repeats: "last" });
    expect([config.get("A"), config.explain("A").location.line]).toEqual(["2", text.split("\n").length]);
  });

  test("an unknown choice is refused", () => {
    expect(thrownBy(() => load("", { repeats: "first" })).code).toBe("INVALID_ARGUMENT");
  });
});

describe("habits", () => {
  test("an empty value, written or expanded, lets the file below apply", () => {
    expect(load(["A=1\nB=1", "A=\nB=${NO:-}"], { ignoreEmpty: true }).toObject()).toEqual({ A: "1", B: "1" });
  });

  test("NAME_FILE gives a secret, located at its line", () => {
    const config = load("DIR=run\nLogin_FILE=${DIR}/login", { secretFiles: true }, { "run/login": "${DIR}\n" });
    expect(config.toObject()).toEqual({ DIR: "run", Login: "${DIR}" });
    expect(config.explain("Login")).toMatchObject({ value: "***", location: { line: 2 } });
  });

  test("NAME with NAME_FILE is an error in one file, and an override across two", () => {
    const options = { secretFiles: true };
    expect(thrownBy(() => load("A=1\nA_FILE=a", options, { a: "2" }))).toMatchObject({
      code: "DUPLICATE_KEY",
      location: { line: 2 },
    });
    expect(load(["A=1\nB=$A", "A_FILE=a"], options, { a: "2" }).toObject()).toEqual({ A: "2", B: "2" });
  });

  test("a missing secret file matters only if its line wins", () => {
    const options = { secretFiles: true };
    expect(thrownBy(() => load("A_FILE=/run/a", options))).toMatchObject({
      code: "FILE_NOT_FOUND",
      message: expect.stringContaining('.env:1: variable A_FILE names the file "/run/a"'),
    });
    expect(load(["A_FILE=/run/a", "A=local"], options).get("A")).toBe("local");
  });
});

test("a cascade is one layer for each file, and each build has its own", () => {
  const builder = cascade(["A=1", "\nA=2"]);
  const [first, second] = [builder.build(), builder.build()];
  expect(first.explain("A")).toMatchObject({
    provider: ".env.1",
    location: { line: 2 },
    overridden: [{ provider: ".env", value: "1" }],
  });
  expect(second.providers[0]).not.toBe(first.providers[0]);
});

test("the files that were looked for are listed", () => {
  const directory = tempDir({ ".env": "" });
  expect(watch(directory).config.files()).toEqual([
    { path: join(directory, ".env"), found: true },
    { path: join(directory, ".env.local"), found: false },
  ]);
});

test.each(["A=1\nB=2\nC=3\nD=4", "A__B__C__D=1"])("%j is past a limit of three keys", (text) => {
  expect(thrownBy(() => load(text, { maxKeys: 3 })).code).toBe("LIMIT_EXCEEDED");
});

test.skipIf(process.platform === "win32")("a named pipe is read once, by the option that its refusal names", () => {
  const directory = tempDir();
  const pipe = join(directory, ".env");
  execFileSync("mkfifo", [pipe]);
  expect(thrownBy(() => addDotenvFile(new ConfigurationBuilder(), pipe).build()).message).toContain("pipeTimeout");
  const writer = spawn(process.execPath, ["-e", "fs.writeFileSync(process.argv[1], 'A=piped')", pipe]);
  onTestFinished(() => void writer.kill());
  const options = { pipeTimeout: 20_000 };
  expect(readDotenvFiles([pipe], options).get("A").value).toBe("piped");
  const config = addDotenvFile(new ConfigurationBuilder(), pipe, options).build();
  expect([config.reload(), config.get("A")]).toEqual([true, "piped"]);
});

describe("reloading", { timeout: 30_000 }, () => {
  test("a file that appears, changes and goes is one change each time, with all that refers to it", async () => {
    const directory = tempDir({ ".env": "HOST=base\nURL=//${HOST}" });
    const { config, states } = watch(directory);
    for (const host of ["one", "two"]) {
      replace(directory, ".env.local", `HOST=${host}`);
      await valueBecomes(config, "HOST", host);
    }
    rmSync(join(directory, ".env.local"));
    await valueBecomes(config, "HOST", "base");
    expect(states).toEqual(["one", "two", "base"].map((HOST) => ({ HOST, URL: `//${HOST}` })));
  });

  test("two files and a secret in one swap are one change", async () => {
    const directory = tempDir();
    const swap = (n) =>
      swapKubernetesData(directory, { ".env": `A=${n}\nS_FILE=s`, ".env.local": `B=${n}\${A}\${S}`, s: `${n}` });
    swap(0);
    const { config, states } = watch(directory, { secretFiles: true });
    for (const n of [1, 2, 3]) {
      swap(n);
      await valueBecomes(config, "A", `${n}`);
    }
    expect(states).toEqual(["1", "2", "3"].map((n) => ({ A: n, B: n + n + n, S: n })));
  });

  test("a rotated secret file reaches what is built from it", async () => {
    const directory = tempDir({ ".env": "URL=//${DB_PASSWORD}@db", pw: "old" });
    const { config } = watch(directory, { secretFiles: () => false, env: { DB_PASSWORD_FILE: "pw" } });
    replace(directory, "pw", "new");
    await valueBecomes(config, "URL", "//new@db");
    expect(config.isSecret("URL")).toBe(true);
  });

  test("half a file is not published", async () => {
    const directory = tempDir({ ".env": "PORT=1\nTLS=true" });
    const { config, states } = watch(directory, { quietPeriod: 2000 });
    writeFiles(directory, { ".env": "PORT=54" });
    await sleep(150);
    appendFileSync(join(directory, ".env"), "32\nTLS=true\n");
    await valueBecomes(config, "PORT", "5432");
    expect(states).toEqual([{ PORT: "5432", TLS: "true" }]);
  });

  test.each(['HOST="open', "HOST=${NO}"])(
    "the edit %s is reported once, and keeps all the last good data",
    async (bad) => {
      const directory = tempDir({ ".env": "URL=//${HOST}", ".env.local": "HOST=one" });
      const { config, errors } = watch(directory);
      const error = nextError(config);
      replace(directory, ".env.local", bad);
      expect((await error).location.file).toBe(join(directory, ".env.local"));
      expect([errors.length, config.get("URL")]).toEqual([1, "//one"]);
      replace(directory, ".env.local", "HOST=two");
      await valueBecomes(config, "URL", "//two");
    },
  );

  test("reload() reads the files and the real variables again", () => {
    const [directory, env] = [tempDir({ ".env": "A=${B}${REAL}", ".env.local": "B=1" }), { REAL: "1" }];
    const { config } = watch(directory, { env, reloadOnChange: false });
    writeFiles(directory, { ".env.local": "B=2" });
    env.REAL = "2";
    config.reload();
    expect(config.get("A")).toBe("22");
  });
});

describe("readDotenvFiles", () => {
  const files = { ".env": "A=low\nDb__Password=x\nURL=//${Db__Password}@${HOST}", ".env.local": "\nA=high" };

  test("gives each name's winning line, as written", () => {
    const basePath = tempDir(files);
    const at = (name, line) => ({ file: join(basePath, name), line });
    expect(
      Object.fromEntries(readDotenvFiles(PATHS, { basePath, expand: true, env: { HOST: "h", A: "real" } })),
    ).toEqual({
      A: { value: "high", secret: false, ...at(".env.local", 2) },
      Db__Password: { value: "x", secret: true, ...at(".env", 2) },
      URL: { value: "//x@h", secret: true, ...at(".env", 3) },
    });
  });

  test("with names, another line's reference cannot fail", () => {
    const options = { basePath: tempDir(files), expand: true, env: {} };
    expect(thrownBy(() => readDotenvFiles(PATHS, options)).code).toBe("MISSING_REFERENCE");
    expect([...readDotenvFiles(PATHS, { ...options, names: ["A", "UNSET"] }).keys()]).toEqual(["A"]);
  });
});

test("parseDotenv says where each value is written", () => {
  const text = "export A = two words # note\r\nA='$B'\nC=\nD=\"x\ny\" # note";
  const found = parseText(text, parseDotenv);
  expect(
    found.map(({ name, value, quote, valueStart, valueEnd }) => [name, value, quote, text.slice(valueStart, valueEnd)]),
  ).toEqual([
    ["A", "two words", "", "two words"],
    ["A", "$B", "'", "'$B'"],
    ["C", "", "", ""],
    ["D", "x\ny", '"', '"x\ny"'],
  ]);
  expect(found.map(({ offset }) => text[offset]).join("")).toBe("eACD");
});
