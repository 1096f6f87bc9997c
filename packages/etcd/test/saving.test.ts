import { valueBecomes } from "@confstack/testing";
import { everythingIn, failureOf, QUICK, valuesOf } from "@confstack/testing/store-suite";
import { describe, expect, test } from "vitest";
import { follow, numbered, open, startProxy, URLS, useFolder } from "./helpers.js";

async function openFolder(values, options = {}) {
  const folder = await useFolder(values);
  return { ...folder, config: await open({ ...folder.options, whenEmpty: "allow", ...options }) };
}

/** Runs `interfere` between the saver's last read and its first transaction. */
async function openWithRival(values, interfere) {
  const folder = await useFolder(values);
  const proxy = await startProxy(URLS[0]);
  proxy.before = async ({ path }) => (path === "kv/txn" && proxy.count(path) === 1 ? interfere(folder) : undefined);
  return { ...folder, proxy, config: await open({ urls: [proxy.url, URLS[1]], prefix: folder.prefix }) };
}

describe.skipIf(!URLS)("save", () => {
  test.each([false, true])(
    "is one transaction that the caller reads at once (watching: %s)",
    async (reloadOnChange) => {
      const { config, options, read, revisionOf } = await openFolder({ a: "1", b: "1" }, { reloadOnChange });
      const other = await follow(options);
      await config.save({ a: 2, b: undefined, smtp: { host: 'it\'s "x"\n😀' } });
      expect(valuesOf(config)).toEqual({ a: "2", "smtp:host": 'it\'s "x"\n😀' });
      expect(await read()).toEqual({ a: "2", "smtp/host": 'it\'s "x"\n😀' });
      expect(await revisionOf("a")).toBe(await revisionOf("smtp/host"));
      await valueBecomes(other.config, "a", "2");
      expect(other.changes).toHaveLength(1);
    },
  );

  test("fills a folder that is empty", async () => {
    const { config, read } = await openFolder({});
    await config.save({ hosts: ["a", "b"] });
    expect(await read()).toEqual({ "hosts/0": "a", "hosts/1": "b" });
  });

  test("keeps to the spelling that etcd has", async () => {
    const { config, read } = await openFolder({ "Smtp/Host": "a", "Db:Name": "a", "Old/Key": "a" });
    await config.save({ "smtp:host": "b", "smtp:tls:on": "b", "db:name": "b", old: undefined });
    expect(await read()).toEqual({ "Smtp/Host": "b", "Smtp/tls/on": "b", "Db:Name": "b" });
  });

  test("keeps a key's lease", async () => {
    const { config, admin, prefix, read } = await openFolder({});
    const { ID } = await admin.call("lease/grant", { TTL: 600 });
    await admin.call("kv/put", { key: btoa(`${prefix}a`), value: btoa("1"), lease: ID });
    await config.save({ a: "2", b: "2" });
    expect(await read()).toEqual({ a: "2", b: "2" });
    await admin.call("lease/revoke", { ID });
    expect(await read()).toEqual({ b: "2" });
  });

  test("writes nothing that the validators reject", async () => {
    const { config, read } = await openFolder({ port: "80" });
    config.addValidator((candidate) => Number(candidate.get("port")) > 0);
    await failureOf(config.save({ port: "-1", other: "x" }));
    expect(await read()).toEqual({ port: "80" });
  });

  test("is not put off by a write of the same value", async () => {
    const { config, read, write, revisionOf } = await openFolder({ a: "1" }, { reloadOnChange: true });
    await write({ a: "1" });
    const revision = await revisionOf("a");
    await config.save({ a: "1", b: "2" });
    expect(await read()).toEqual({ a: "1", b: "2" });
    expect(await revisionOf("a")).toBe(revision);
  });

  test.each([
    [{ "db:host": "canary" }, "is one JSON value"],
    [{ "db:user": "canary" }, "is one JSON value"],
    [{ "db:host": undefined }, "is one JSON value"],
    [{ db: "canary" }, "is one JSON value"],
    [{ "hosts:0": "canary" }, "is one JSON value"],
    [{ a: '["canary"]' }, "for JSON"],
    [{ a: '{"canary' }, "for JSON"],
    [{ a: "\uFEFFcanary" }, "read back"],
    [{ a: "canary\uD800" }, "read back"],
    [{ a: null }, "no null"],
    [{ "routes:/api": "canary" }, '"/"'],
    [{ "a\uD800": "canary" }, "half of a character"],
  ])("refuses %j, which readers would get otherwise", async (values, reason) => {
    const stored = { db: '{ "host": "a", "port": 1 }', hosts: '["a", "b"]' };
    const { config, read } = await openFolder(stored);
    const error = await failureOf(config.save({ fine: "1", ...values }));
    expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringContaining(reason) });
    expect(everythingIn(error)).not.toContain("canary");
    expect(await read()).toEqual(stored);
  });

  test("deletes a JSON value, or replaces a JSON list, as a whole", async () => {
    const stored = {
      db: '{ "host": "a", "pool": { "size": 1 } }',
      "db/extra": "a",
      Hosts: '["a", "b", "c"]',
      tags: '["a"]',
    };
    const { config, read } = await openFolder(stored);
    await config.save({ "db:extra": "b", hosts: ["x", "y"], tags: [] });
    expect(await read()).toEqual({ ...stored, "db/extra": "b", Hosts: '["x","y"]', tags: "" });
    await config.save({ db: undefined });
    expect(await read()).toEqual({ Hosts: '["x","y"]', tags: "" });
  });

  test.each([
    [true, { a: '"[1]"', b: "null" }, { a: "[1]", b: null }],
    [false, { a: "[1]" }, { a: "[1]" }],
  ])("with json: %s, stores what reads back the same", async (json, stored, values) => {
    const { config, read } = await openFolder({}, { json });
    await config.save(values);
    expect(await read()).toEqual(stored);
    expect(config.toObject()).toEqual(values);
  });

  test("takes 128 keys at once, and refuses more than etcd does", async () => {
    const { config, read } = await openFolder(numbered(200, "Old"));
    for (const values of [numbered(129), { big: "x".repeat(1_700_000) }, { big: "x".repeat(3_000_000) }]) {
      const error = await failureOf(config.save(values));
      expect(error).toMatchObject({ code: "LIMIT_EXCEEDED", message: expect.stringContaining("Nothing was written") });
    }
    expect(await read()).toEqual(numbered(200, "Old"));
    await config.save(numbered(128));
    expect(await read()).toEqual({ ...numbered(200, "Old"), ...numbered(128) });
  });
});

describe.skipIf(!URLS)("two savers at once", () => {
  test.each([
    ["a put", { max: "5" }],
    ["a new key", { cap: "5" }],
    ["a deletion", { max: undefined }],
  ])("%s in between makes the save validate again", async (_, change) => {
    const { config, read } = await openWithRival({ min: "1", max: "10" }, ({ write }) => write(change));
    config.addValidator((next) => Number(next.get("min")) <= Number(next.get("cap") ?? next.get("max")));
    await failureOf(config.save({ min: "8" }));
    expect((await read()).min).toBe("1");
  });

  test("a deletion by a saver is seen among more keys than a transaction can compare", async () => {
    const rival = async ({ options }) => (await open(options)).save({ zone: undefined });
    const { config, read } = await openWithRival({ ...numbered(300), region: "a", zone: "a" }, rival);
    config.addValidator((next) => !!(next.get("region") ?? next.get("zone")));
    await failureOf(config.save({ region: undefined }));
    expect(await read()).toEqual({ ...numbered(300), region: "a" });
  });

  test("all of many savers' keys arrive, and a pair is never mixed", async () => {
    const { options, read } = await useFolder({ left: "", right: "" });
    const savers = await Promise.all(URLS.concat(URLS).map((urls) => open({ ...options, urls })));
    await Promise.all(savers.map((config, at) => config.save({ [`own${at}`]: at, left: at, right: at })));
    const { left, right, ...own } = await read();
    expect(Object.values(own)).toEqual(["0", "1", "2", "3", "4", "5"]);
    expect(left).toBe(right);
  });
});

describe.skipIf(!URLS)("a save whose member fails", () => {
  test.each(["reset", "lose-answer"])("is made exactly once after a %s", async (fault) => {
    const { config, admin, prefix } = await openWithRival({ a: "1" }, () => fault);
    await config.save({ b: "2" });
    expect(config.get("b")).toBe("2");
    const { kvs } = await admin.call("kv/range", { key: btoa(`${prefix}b`) });
    expect(kvs).toMatchObject([{ version: "1" }]);
  });

  test("changes nothing when no member can be reached", async () => {
    const { prefix, read } = await useFolder({ a: "1" });
    const proxy = await startProxy(URLS[0]);
    proxy.before = ({ path }) => path === "kv/txn" && "reset";
    const config = await open({ ...QUICK, urls: proxy.url, prefix });
    expect((await failureOf(config.save({ a: "2" }))).code).toBe("STORE_UNAVAILABLE");
    expect(config.get("a")).toBe("1");
    expect(await read()).toEqual({ a: "1" });
  });
});
