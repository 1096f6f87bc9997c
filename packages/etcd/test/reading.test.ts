import { base64 } from "@confstack/cloud/etcd-admin";
import { nextError, valueBecomes } from "@confstack/testing";
import { eventually, failureOf, valuesOf } from "@confstack/testing/store-suite";
import { describe, expect, test } from "vitest";
import { follow, numbered, open, startProxy, URLS, useFolder } from "./helpers.js";

describe.skipIf(!URLS)("keys and values", () => {
  test("a prefix is matched at a slash, and JSON nests", async () => {
    const { options, prefix } = await useFolder({
      shop: "the folder's own name",
      "shop.": "just before",
      shop0: "just after",
      "shop2/x": "a neighbour",
      "shop/": "",
      "shop/smtp/host": "mail",
      "shop/db": '{ "ports": [5432], "ratio": 1.10 }',
      "shop/bind": "[::1]:80",
      "shop/empty": "",
      "shop/größe": "é😀",
    });
    const expected = {
      "smtp:host": "mail",
      "db:ports:0": "5432",
      "db:ratio": "1.10",
      bind: "[::1]:80",
      empty: "",
      größe: "é😀",
    };
    expect(valuesOf(await open({ ...options, prefix: `${prefix}shop` }))).toEqual(expected);
    expect(valuesOf(await open({ ...options, prefix: `${prefix}shop/` }))).toEqual(expected);
  });

  test("json chooses the values to parse", async () => {
    const { options } = await useFolder({ a: '{"x": 1}', b: '{"x": 2}' });
    const config = await open({ ...options, json: (key) => key.endsWith("/a") });
    expect(valuesOf(config)).toEqual({ "a:x": "1", b: '{"x": 2}' });
  });

  test("key reads and follows one document, and cannot be saved to", async () => {
    const { prefix, write } = await useFolder({ app: '{"Smtp": {"Host": "a"}}', "app/x": "no", app2: "no" });
    const { config } = await follow({ urls: URLS, key: `${prefix}app` });
    expect(valuesOf(config)).toEqual({ "Smtp:Host": "a" });
    await write({ app: '{"Smtp": {"Host": "b"}}' });
    await valueBecomes(config, "Smtp:Host", "b");
    expect((await failureOf(config.save({ a: "1" }))).code).toBe("READ_ONLY");
  });

  test.each([
    [{ a: Buffer.of(0xff, 0xfe) }, "INVALID_ENCODING"],
    [{ a: '{"x": ' }, "PARSE_ERROR"],
    [{ "a/b": "1", "a:b": "2" }, "DUPLICATE_KEY"],
    [{ "a/b": "1", "A/B": "2" }, "DUPLICATE_KEY"],
    [{ a: "x".repeat(2000) }, "LIMIT_EXCEEDED"],
  ])("bad data %# is an error even when optional", async (values, code) => {
    const { options } = await useFolder(values);
    expect((await failureOf(open({ ...options, optional: true, maxBytes: 1000 }))).code).toBe(code);
  });

  test("a key that is not UTF-8 is an error", async () => {
    const { options, prefix, admin } = await useFolder();
    await admin.call("kv/put", { key: base64(Buffer.concat([Buffer.from(prefix), Buffer.of(0xe9)])) });
    expect((await failureOf(open(options))).code).toBe("INVALID_ENCODING");
  });

  test("a misspelt prefix is reported, or fails the build", async () => {
    const { options, prefix } = await useFolder({ a: "1" });
    const misspelt = { ...options, prefix: `/${prefix}` };
    const error = await nextError(await open(misspelt));
    expect(error).toMatchObject({ code: "STORE_EMPTY", message: expect.stringContaining('a leading "/"') });
    expect((await failureOf(open({ ...misspelt, whenEmpty: "fail" }))).code).toBe("STORE_EMPTY");
  });
});

describe.skipIf(!URLS)("pages", () => {
  async function readWhile(interfere) {
    const folder = await useFolder({ A: "old", ...numbered(2100), Z: "old" });
    const proxy = await startProxy(URLS[0]);
    proxy.before = () => proxy.calls.length === 2 && interfere(folder);
    const config = await open({ urls: [proxy.url, URLS[1]], prefix: folder.prefix, retries: 0 });
    expect(config.getChildren()).toHaveLength(2102);
    return [config.get("A"), config.get("Z")];
  }

  test("are all read at the first one's revision", async () => {
    expect(await readWhile(({ write }) => write({ A: "new", Z: "new" }))).toEqual(["old", "old"]);
  });

  test("keep that revision when another member takes over", async () => {
    const folder = await useFolder({ A: "old", ...numbered(1100), Z: "old" });
    const proxy = await startProxy(URLS[0]);
    proxy.before = ({ body }) => body.revision && folder.write({ A: "new", Z: "new" }).then(() => "reset");
    const config = await open({ urls: [proxy.url, URLS[1]], prefix: folder.prefix, retries: 0 });
    expect([config.get("A"), config.get("Z")]).toEqual(["old", "old"]);
  });

  test("begin again when that revision is compacted", async () => {
    const compact = ({ write, admin }) => write({ A: "new", Z: "new" }).then(admin.compact);
    expect(await readWhile(compact)).toEqual(["new", "new"]);
  });
});

describe.skipIf(!URLS)("a watch", () => {
  async function followThroughProxy(values, options = {}, prepare = (_proxy, _folder) => {}) {
    const folder = await useFolder(values);
    const proxy = await startProxy(URLS[0]);
    prepare(proxy, folder);
    const followed = await follow({ urls: proxy.url, prefix: folder.prefix, heartbeat: 600_000, ...options });
    return { ...folder, ...followed, proxy };
  }

  test("brings a transaction as one change, without another read", async () => {
    const { config, changes, write, proxy } = await followThroughProxy({ a: "1", b: "1", c: "1" });
    const reads = proxy.count("kv/range");
    await write({ a: "2", b: undefined, d: "2" });
    await valueBecomes(config, "a", "2");
    await write({ c: "1" });
    await write({ c: "3" });
    await valueBecomes(config, "c", "3");
    expect(changes).toEqual([["a", "b", "d"], ["c"]]);
    expect(proxy.count("kv/range")).toBe(reads);
  });

  test("starts from the revision that was read, so a write in between arrives", async () => {
    const { config } = await followThroughProxy({ a: "1" }, {}, (proxy, { write }) => {
      proxy.before = ({ path }) => path === "watch" && write({ a: "2" });
      // Otherwise the check that follows the watch's start would find the write as well.
      proxy.rewrite = (line, { body }) =>
        body.min_mod_revision ? JSON.stringify({ ...JSON.parse(line), kvs: [] }) : line;
    });
    await valueBecomes(config, "a", "2");
  });

  test.each([
    ["a put", { a: "2" }, "2"],
    ["a deletion, whose event etcd 3.4 loses", { a: undefined }, undefined],
  ])("catches up when it is reopened behind a compaction at %s", async (_, change, value) => {
    const { config, errors, proxy, write, admin } = await followThroughProxy({ a: "1", b: "1" });
    proxy.before = async ({ path }) => {
      if (path !== "watch") return;
      proxy.before = undefined;
      await write(change);
      await admin.compact();
    };
    proxy.cut();
    await valueBecomes(config, "a", value);
    await write({ b: "2" });
    await valueBecomes(config, "b", "2");
    expect(errors).toEqual([]);
  });

  test.each([
    ["put", { a: "2" }, "2"],
    ["deletion", { a: undefined }, undefined],
  ])("that has gone silent is replaced at the heartbeat after a %s", async (_, change, value) => {
    const { config, proxy, write } = await followThroughProxy({ a: "1", b: "1" }, { heartbeat: 20 });
    const silent = proxy.calls.find(({ path }) => path === "watch");
    proxy.rewrite = (line, call) => (call === silent ? undefined : line);
    await write(change);
    await valueBecomes(config, "a", value);
    expect(proxy.count("watch")).toBeGreaterThan(1);
  });

  test("that is well is kept, heartbeat after heartbeat", async () => {
    const { config, proxy, write } = await followThroughProxy({ a: "0", b: "0" }, { heartbeat: 5 });
    await write({ a: "1", b: undefined });
    await valueBecomes(config, "a", "1");
    const reads = proxy.count("kv/range");
    await eventually(() => expect(proxy.count("kv/range")).toBeGreaterThan(reads + 5));
    expect(proxy.count("watch")).toBe(1);
  });

  test("that lags does not take back what reloadAsync has read", async () => {
    const { config, changes, proxy, write } = await followThroughProxy({ a: "0", b: "0" });
    const late = [];
    proxy.rewrite = (line, { path }) => (path === "watch" ? void late.push(line) : line);
    await write({ a: "1" });
    await write({ a: "2" });
    await config.reloadAsync();
    expect(config.get("a")).toBe("2");
    await eventually(() => expect(late.join()).toContain(`"value":"${base64("2")}"`));
    // All but the newest arrive now.
    const events = late.flatMap((line) => JSON.parse(line).result.events).slice(0, -1);
    proxy.rewrite = (line) => `${JSON.stringify({ result: { header: {}, events } })}\n${line}`;
    await write({ b: "1" });
    await valueBecomes(config, "b", "1");
    expect(changes).toEqual([["a"], ["b"]]);
    expect(config.get("a")).toBe("2");
  });

  test("that a proxy refuses is reported, and polling stands in", async () => {
    const { prefix, write } = await useFolder({ a: "1" });
    const proxy = await startProxy(URLS[0]);
    proxy.before = ({ path }) => path === "watch" && "reset";
    const config = await open({ urls: proxy.url, prefix, reloadOnChange: true, retryDelay: 5, maxRetryDelay: 50 });
    expect((await nextError(config)).message).toContain("Could not watch");
    await write({ a: "2" });
    await valueBecomes(config, "a", "2");
  });

  test("goes on past bad data", async () => {
    const { config, errors, write } = await followThroughProxy({ a: "1" });
    await write({ a: "2", db: '{"host": ' });
    await eventually(() => expect(errors).toMatchObject([{ code: "PARSE_ERROR" }]));
    expect(config.get("a")).toBe("1");
    await write({ db: '{"host": "x"}' });
    await valueBecomes(config, "db:host", "x");
    expect(config.get("a")).toBe("2");
  });

  test("and a save keep revisions past 2^53 exact", async () => {
    const OFFSET = 2n ** 62n;
    const shift = (json, by) =>
      json.replace(/(revision":")(\d+)/g, (_, name, revision) => `${name}${BigInt(revision) + by}`);
    const { config, write, read } = await followThroughProxy({ a: "0" }, {}, (proxy) => {
      proxy.before = (call) =>
        void Object.assign(call, { body: JSON.parse(shift(JSON.stringify(call.body), -OFFSET)) });
      proxy.rewrite = (line) => shift(line, OFFSET);
    });
    for (const value of ["1", "2", "3"]) {
      await write({ a: value });
      await valueBecomes(config, "a", value);
    }
    await config.save({ a: "4" });
    expect(await read()).toEqual({ a: "4" });
  });
});
