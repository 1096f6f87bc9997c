import { renameSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { ConfigurationBuilder } from "@confstack/core";
import { addEnvironmentVariables, isSystemVariable } from "@confstack/env-vars";
import { openFile } from "@confstack/file";
import { disposeAfter, nextError, tempDir, thrownBy, valueBecomes, writeFiles } from "@confstack/testing";
import { describe, expect, test } from "vitest";

const build = (env, options = {}, directory = ".") =>
  addEnvironmentVariables(new ConfigurationBuilder().setBasePath(directory), { env, ...options }).build();

test("an empty value counts unless ignoreEmpty is on", () => {
  const env = { A: "1", a: "", B: "", C: " ", D: "[]" };
  expect(build(env).toObject()).toEqual({ a: "", B: "", C: " ", D: "[]" });
  expect(build(env, { ignoreEmpty: true }).toObject()).toEqual({ A: "1", C: " ", D: "[]" });
});

test("the system's variables are known in any case", () => {
  expect(["PATH", "Path", "LC_ALL", "UserName", "DriverData"].filter(isSystemVariable)).toHaveLength(5);
  expect(["PORT", "HOST", "DB_USER", "MAIL_HOST", "PATHS"].filter(isSystemVariable)).toEqual([]);
});

describe("service links", () => {
  const linksOf = (service, host, port, protocol = "tcp") => {
    const address = `${protocol}://${host.includes(":") ? `[${host}]` : host}:${port}`;
    const stem = `${service}_PORT_${port}_${protocol.toUpperCase()}`;
    return {
      [`${service}_SERVICE_HOST`]: host,
      [`${service}_SERVICE_PORT`]: port,
      [`${service}_SERVICE_PORT_MAIN`]: port,
      [`${service}_PORT`]: address,
      [stem]: address,
      [`${stem}_PROTO`]: protocol,
      [`${stem}_PORT`]: port,
      [`${stem}_ADDR`]: host,
    };
  };
  const redis = linksOf("REDIS", "10.0.0.11", "6379");
  const kept = (env, options = {}) => build(env, { ignoreServiceLinks: true, ...options }).toObject();

  test("are left out as a group, and only by the option", () => {
    expect(kept({ ...redis, ...linksOf("KUBE_DNS", "fd00::a", "53", "udp"), A: "1" })).toEqual({ A: "1" });
    expect(kept({ REDIS_PORT: redis.REDIS_PORT, REDIS_SERVICE_HOST: "10.0.0.11" })).toEqual({});
    expect(build(redis).toObject()).toEqual(redis);
  });

  test("a service with the app's own name does not set its port", () => {
    expect(kept(linksOf("SHOP", "10.0.0.5", "80"), { prefix: "SHOP_" })).toEqual({});
  });

  test.each([{ REDIS_PORT: "6380" }, { REDIS_SERVICE_HOST: "cache.example" }, { REDIS_SERVICE_PORT: "1" }])(
    "the pod's own %j stays, alone or among links",
    (own) => expect([kept(own), kept({ ...redis, ...own })]).toEqual([own, own]),
  );

  test("a lone address stays", () => {
    expect(kept({ DOCKER_PORT: "tcp://host:2375" })).toEqual({ DOCKER_PORT: "tcp://host:2375" });
  });
});

describe.each([
  ["read from the disk", {}],
  ["read with openFile", { openFile }],
])("secret files, %s", (_, how) => {
  const read = (env, files = {}, options = {}) => build(env, { secretFiles: true, ...how, ...options }, tempDir(files));

  test("NAME_FILE gives NAME a masked value, located as that variable", () => {
    const config = read({ SHOP_Db__Login_FILE: "login" }, { login: "hunter2\n" }, { prefix: "SHOP_" });
    expect(config.toObject()).toEqual({ Db: { Login: "hunter2" } });
    expect(config.explain("db:login")).toMatchObject({ value: "***", location: { variable: "SHOP_Db__Login_FILE" } });
  });

  test.each([
    [" a\n\n", " a\n"],
    ["\ufeffa\r\n", "a"],
    [Buffer.from("\ufeffé\r\n", "utf16le"), "é"],
    ["", ""],
  ])("the content %j gives %j", (content, expected) => {
    expect(read({ A_FILE: "a" }, { a: content }).get("A")).toBe(expected);
  });

  test("the function chooses by key, and other variables stay as they are", () => {
    const env = { A__B_FILE: "a", LOG_FILE: "no-such-file", C__FILE: "x", _FILE: "y", E_FILE: "" };
    const config = read(env, { a: "1" }, { secretFiles: (key) => key !== "LOG" });
    expect(config.toObject()).toEqual({
      A: { B: "1" },
      LOG_FILE: "no-such-file",
      C: { FILE: "x" },
      _FILE: "y",
      E_FILE: "",
    });
  });

  test("NAME too is an error, unless it is empty and ignored", () => {
    const error = thrownBy(() => read({ A_FILE: "a", a: "hunter2" }, { a: "1" }));
    expect(error).toMatchObject({ code: "DUPLICATE_KEY", message: "variable A_FILE and a are both set. Remove one." });
    expect(read({ A_FILE: "a", A: "" }, { a: "1" }, { ignoreEmpty: true }).get("A")).toBe("1");
  });

  test.each([
    ["./missing", "FILE_NOT_FOUND"],
    ["./folder", "NOT_A_FILE"],
    ["./large", "LIMIT_EXCEEDED"],
    ["./binary", "INVALID_ENCODING"],
  ])("%s is an error that names the variable and the path", (path, code) => {
    const files = { "folder/a": "", large: "x".repeat(2 ** 20 + 1), binary: Buffer.from([0xc3, 0x28]) };
    expect(thrownBy(() => read({ A_FILE: path }, files))).toMatchObject({
      code,
      message: expect.stringContaining(`variable A_FILE names the file "${path}"`),
    });
  });

  test.each(["hunter2", "hunter2/Zx+9=", "pg://me:hunter2@db", "hunter2\0"])(
    "the secret %j in place of a path is not shown",
    (A_FILE) => {
      expect(
        inspect(
          thrownBy(() => read({ A_FILE })),
          { depth: 9 },
        ),
      ).not.toContain("hunter2");
    },
  );
});

describe("watching secret files", { timeout: 30_000 }, () => {
  const options = { secretFiles: true, reloadOnChange: true, openFile, quietPeriod: 10 };

  test("follows a rotation, and keeps the value while the file is gone", async () => {
    const directory = tempDir({ a: "one", next: "two" });
    const config = disposeAfter(build({ A_FILE: "a" }, options, directory));
    renameSync(join(directory, "next"), join(directory, "a"));
    await valueBecomes(config, "A", "two");
    renameSync(join(directory, "a"), join(directory, "away"));
    expect([(await nextError(config)).code, config.get("A")]).toEqual(["FILE_NOT_FOUND", "two"]);
    writeFiles(directory, { a: "three" });
    await valueBecomes(config, "A", "three");
  });

  test("closes a file that no variable names any more, and all of them at the end", async () => {
    const open = new Set();
    const counted = (path) => ({
      read: () => ({ text: path }),
      dispose: () => void open.delete(path),
      open: open.add(path),
    });
    const env = { A_FILE: "a" };
    const config = build(env, { ...options, openFile: counted });
    env.A_FILE = "b";
    config.reload();
    expect([...open]).toEqual(["b"]);
    await config.dispose();
    expect([...open]).toEqual([]);
  });

  test("without openFile it is refused, not ignored", () => {
    expect(thrownBy(() => build({}, { secretFiles: true, reloadOnChange: true })).code).toBe("INVALID_ARGUMENT");
  });
});
