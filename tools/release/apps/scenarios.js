// Real work for every runtime, test runner and bundler. Each scenario throws if anything is amiss.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join, resolve } from "node:path";
import { inspect } from "node:util";
import { BindingError, bind, bindInto } from "@confstack/binder";
import { addConsul } from "@confstack/consul";
import { ConfigurationBuilder, ConfigurationError } from "@confstack/core";
import { createDefaultBuilder } from "@confstack/defaults";
import { createKeyring, generateKey } from "@confstack/encryption";
import { addIniText } from "@confstack/ini";
import { addInterpolation } from "@confstack/interpolation";
import { addJsonFile } from "@confstack/json";
import { addKeyPerFile } from "@confstack/key-per-file";
import { addInMemoryCollection } from "@confstack/memory";
import { OptionsBuilder, runInScope } from "@confstack/options";
import { defineSettings } from "@confstack/settings";
import { addTomlText } from "@confstack/toml";
import { addXmlText } from "@confstack/xml";
import { addYamlText } from "@confstack/yaml";
import * as z from "zod";

const definition = defineSettings(
  z.object({
    port: z.int().default(3000),
    tags: z.array(z.string()).default([]),
    smtp: z.object({ host: z.string(), useTls: z.boolean().default(true), password: z.string().optional() }),
  }),
);

function folderWith(files) {
  const folder = mkdtempSync(resolve("work-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const load = (basePath, options) => definition.load({ basePath, env: {}, args: [], ...options });
const hostFile = (host) => JSON.stringify({ smtp: { host } });

async function until(condition) {
  for (let waited = 0; !condition(); waited += 10) {
    assert.ok(waited < 20_000, `Never true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

export const scenarios = {
  async "settings come from files, variables and arguments"() {
    const folder = folderWith({ "appsettings.json": hostFile("file"), ".env": "PORT=1\nSMTP_USE_TLS=false", pw: "é" });
    const env = { PORT: "2", SMTP_PASSWORD_FILE: join(folder, "pw") };
    const settings = load(folder, { env, args: ["--tags", "a", "--tags", "b"] });
    const smtp = { host: "file", useTls: false, password: "é" };
    assert.deepEqual(settings.current, { port: 2, tags: ["a", "b"], smtp });
    assert.ok(Object.isFrozen(settings.current.smtp));
    assert.doesNotMatch(inspect(settings.current), /é/);
    await settings.dispose();
  },

  "a test gets settings of its own"() {
    const { current } = definition.forTest({ smtp: { host: "test" } });
    assert.deepEqual(current, { port: 3000, tags: [], smtp: { host: "test", useTls: true } });
  },

  async "an encrypted value opens"() {
    const keys = generateKey();
    const encrypted = createKeyring({ keys }).encrypt("smtp:host", "hidden");
    const settings = load(folderWith({ "appsettings.json": hostFile(encrypted) }), { env: { CONFSTACK_KEYS: keys } });
    assert.equal(settings.current.smtp.host, "hidden");
    await settings.dispose();
  },

  async "edits arrive, a bad one is refused, and a scope keeps what it began with"() {
    const folder = folderWith({ "appsettings.json": hostFile("0") });
    const save = (text) => writeFileSync(join(folder, "appsettings.json"), text);
    const settings = load(folder, { reloadOnChange: true });
    const heard = [];
    settings.onChange((next) => heard.push(next.smtp.host));
    settings.onError((error) => heard.push(error.code));
    await runInScope(settings.config, async () => {
      for (const text of [hostFile("1"), "{ ]", hostFile("2")]) {
        const { length } = heard;
        save(text);
        await until(() => heard.length > length);
      }
      assert.equal(settings.current.smtp.host, "0");
    });
    // A watcher that cannot load falls back to polling, and would have said so.
    assert.deepEqual(heard, ["1", "PARSE_ERROR", "2"]);
    await settings.dispose();
  },

  "errors keep their class, code and place"() {
    const folder = folderWith({ "appsettings.json": '{\n"port": "x" }' });
    assert.throws(() => load(folder), BindingError);
    assert.throws(() => load(folder), /got "x" \(appsettings\.json:2\)/);
    const build = (path) => () => addJsonFile(new ConfigurationBuilder(), resolve(folder, path)).build();
    assert.throws(build("absent.json"), ConfigurationError);
    assert.throws(build("absent.json"), { code: "FILE_NOT_FOUND" });
    assert.throws(build("."), { code: "NOT_A_FILE" });
    assert.throws(build("x".repeat(300)), { code: "READ_FAILED", message: /^(?!.*Error: ).*(ENAMETOOLONG|too long)/ });
  },

  async "the default builder parses arguments, and each format is read"() {
    const basePath = folderWith({ "mount/Secret": "mount" });
    const builder = createDefaultBuilder({ basePath, env: {}, args: ["--Argument", "yes"] });
    addIniText(builder, "Ini = ini ; note", { dialect: "npm" });
    addYamlText(builder, "Yaml: ${Ini}");
    addXmlText(builder, "<root><Xml>xml</Xml></root>");
    addTomlText(builder, "Toml = 1.10");
    const config = addInterpolation(addKeyPerFile(builder, "mount")).build();
    const expected = { Argument: "yes", Ini: "ini", Yaml: "ini", Xml: "xml", Toml: "1.10", Secret: "mount" };
    assert.deepEqual(config.toObject(), expected);
    await config.dispose();
  },

  "data that Node made is bound to schemas, classes and options"() {
    // Under Jest, a clone belongs to another realm.
    const data = structuredClone({ Db: new Map([["Port", 5432]]), Hosts: ["a"], Start: "2030-01-01T00:00:00Z" });
    const config = addInMemoryCollection(new ConfigurationBuilder(), data).build();
    const schema = z.object({ db: z.object({ port: z.int() }), hosts: z.array(z.string()), start: z.date() });
    const expected = { db: { port: 5432 }, hosts: ["a"], start: new Date(Date.UTC(2030, 0)) };
    assert.deepEqual(bind(config, schema), expected);
    assert.deepEqual(new OptionsBuilder(schema).bind(config).build().value, expected);
    class Database {
      port = 0;
    }
    assert.equal(bindInto(config.getSection("db"), new Database()).port, 5432);
    const { current } = definition.forTest(structuredClone({ tags: ["a"], smtp: { host: "clone" } }));
    assert.deepEqual([current.tags, current.smtp.host], [["a"], "clone"]);
  },

  async "a store is read over HTTP, and its failure is told"() {
    let isUp = true;
    const server = createServer((request, response) => {
      if (!isUp) return request.socket.destroy();
      response.setHeader("X-Consul-Index", "1").end(JSON.stringify([{ Key: "app/Name", Value: btoa("shop") }]));
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const options = { urls: `http://127.0.0.1:${server.address().port}`, prefix: "app", retries: 0 };
    const build = () => addConsul(new ConfigurationBuilder(), options).buildAsync();
    try {
      const config = await build();
      assert.equal(config.get("name"), "shop");
      await config.dispose();
      isUp = false;
      await assert.rejects(build, { code: "STORE_UNAVAILABLE" });
    } finally {
      server.close();
    }
  },

  "a watcher that is never disposed does no harm"() {
    assert.equal(load(folderWith({ ".env": "SMTP_HOST=a" }), { reloadOnChange: true }).current.smtp.host, "a");
  },
};
