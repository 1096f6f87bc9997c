import { once } from "node:events";
import { createServer, request } from "node:http";
import { checkSaves } from "@confstack/cloud/save-model";
import { everythingIn, failureOf, valuesOf } from "@confstack/testing/store-suite";
import { describe, expect, onTestFinished, test } from "vitest";
import { AGENT, open, useFolder } from "./helpers.js";

async function openFolder(values, options = {}) {
  const folder = await useFolder(values);
  return { ...folder, ...(await open({ ...folder.options, whenEmpty: "allow", ...options })) };
}

/** Stands before the agent. `onTransaction` runs before the first transaction, and may return "lose-answer". */
async function interceptTransaction(onTransaction) {
  const statuses = [];
  const server = createServer(async (incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const fault = method === "PUT" && !statuses.length && (await onTransaction());
    const [answer] = await once(incoming.pipe(request(AGENT + url, { method, headers, agent: false })), "response");
    if (method === "PUT") statuses.push(answer.statusCode);
    if (fault === "lose-answer") outgoing.destroy();
    else answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, statuses };
}

const numbered = (count, prefix = "") =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${prefix}Key${at}`, `${at}`]));

describe.skipIf(!AGENT)("save", () => {
  test("agrees with a model", { timeout: 600_000 }, async () => {
    const { options, write } = await useFolder({});
    const textOf = (value) => (typeof value === "string" ? value : JSON.stringify(value));
    const { saved, refused } = await checkSaves(async (entries) => {
      await write(
        Object.fromEntries(entries.map(([key, value]) => [`shop/${key.replaceAll(":", "/")}`, textOf(value)])),
      );
      return async () => (await open({ ...options, whenEmpty: "allow" })).config;
    });
    expect(saved).toBeGreaterThan(refused);
  });

  test("keeps each key's spelling and flags, and makes the folder's own key", async () => {
    const { config, admin, root, read } = await openFolder({ "shop/Db:Name": "a", "shop/Old/Key": "a" });
    await admin.send("PUT", `kv/${root}shop/Smtp/Host?flags=18446744073709551615`, "a");
    await config.save({ "smtp:host": "b", "smtp:tls:on": "b", "db:name": "b", old: undefined });
    expect(await read()).toEqual({ "shop/": "", "shop/Smtp/Host": "b", "shop/Smtp/tls/on": "b", "shop/Db:Name": "b" });
    expect(`${await admin.send("GET", `kv/${root}shop/Smtp/Host`)}`).toContain("18446744073709551615");
  });

  test.each([
    ["changes a key", { "shop/a": "rival" }],
    ["deletes a key", { "shop/a": undefined }],
    ["adds the same key", { "shop/b": "rival" }],
  ])("starts again when someone %s just before the transaction", async (_, change) => {
    const { options, put } = await useFolder({ "shop/a": "1", "shop/c": "1" });
    const proxy = await interceptTransaction(() => put(change));
    const { config } = await open({ ...options, urls: proxy.url });
    await config.save({ b: "saved" });
    expect([proxy.statuses, config.get("b")]).toEqual([[409, 200], "saved"]);
  });

  test("of new keys that are invalid together only one lands, among more keys than a transaction checks", async () => {
    const { options, put, read } = await useFolder(numbered(60, "shop/a/"));
    await put(numbered(60, "shop/b/"));
    const rival = (await open(options)).config;
    const { config } = await open({ ...options, urls: (await interceptTransaction(() => rival.save({ x: "1" }))).url });
    config.addValidator((candidate) => !(candidate.get("x") && candidate.get("y")));
    await failureOf(config.save({ y: "1" }));
    expect(Object.keys(await read()).filter((key) => /^shop\/[xy]/.test(key))).toEqual(["shop/x"]);
  });

  test("a transaction whose answer is lost goes to the next agent, and is made once", async () => {
    const { options, admin, root } = await useFolder({ "shop/a": "1" });
    const { config } = await open({ ...options, urls: [(await interceptTransaction(() => "lose-answer")).url, AGENT] });
    await config.save({ b: "2" });
    const [{ CreateIndex, ModifyIndex }] = await admin.call("GET", `kv/${root}shop/b`);
    expect([valuesOf(config), ModifyIndex]).toEqual([{ a: "1", b: "2" }, CreateIndex]);
  });

  test("a key with dots for a part stays in its folder, and can be deleted", async () => {
    const { config, read } = await openFolder({ "shop/a": "1" });
    await config.save({ "..:x": "1" });
    expect(await read()).toHaveProperty(["shop/../x"], "1");
    await config.save({ "..": undefined });
    expect(valuesOf(config)).toEqual({ a: "1" });
  });

  test("takes 63 keys at once", async () => {
    const { config } = await openFolder({ "shop/a": "1" });
    await config.save(numbered(63));
    expect(valuesOf(config)).toEqual({ a: "1", ...numbered(63) });
  });

  test.each([
    ["a part of a JSON value", { "db:host": "canary" }, "INVALID_ARGUMENT"],
    ["text that reads as JSON", { a: '["canary"]' }, "INVALID_ARGUMENT"],
    ["null", { a: null }, "INVALID_ARGUMENT"],
    ["a slash", { "x/y": "canary" }, "INVALID_ARGUMENT"],
    ["too many keys", numbered(200), "LIMIT_EXCEEDED"],
    ["too many bytes", { a: "canary".repeat(100_000) }, "LIMIT_EXCEEDED"],
  ])("refuses %s, and writes nothing", async (_, values, code) => {
    const stored = { "shop/a": "1", "shop/db": '{ "host": "a", "port": 1 }' };
    const { config, read } = await openFolder(stored);
    const error = await failureOf(config.save({ other: "1", ...values }));
    expect([error.code, await read()]).toEqual([code, stored]);
    expect(everythingIn(error)).not.toContain("canary");
  });

  test("cannot write to the document in key", async () => {
    const { options, root } = await useFolder({ app: '{ "a": 1 }' });
    const { config } = await open({ ...options, prefix: undefined, key: `${root}app` });
    expect((await failureOf(config.save({ a: 2 }))).code).toBe("READ_ONLY");
  });
});
