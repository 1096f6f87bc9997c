import { randomUUID } from "node:crypto";
import { valueBecomes } from "@confstack/testing";
import { eventually, failureOf, scriptFor, startScript } from "@confstack/testing/store-suite";
import { describe, expect, onTestFinished, test } from "vitest";
import { behindProxy, clientFor, follow, open, REPLICA_SET, STANDALONE, useCollection } from "./helpers.js";

/** Follows a document through a client whose commands are recorded, and can be made to fail on the server. */
async function followDocument({ url = REPLICA_SET, fail = undefined, ...options } = {}) {
  const { client: operator, collection, byClient } = await useCollection([{ A: "old" }], url);
  const appName = randomUUID();
  const client = clientFor(url, { appName, monitorCommands: true });
  const commands = [];
  client.on("commandStarted", ({ commandName }) => commands.push(commandName));
  async function failCommands(mode, data) {
    const configure = (more) => operator.db("admin").command({ configureFailPoint: "failCommand", ...more });
    await configure({ mode, data: { ...data, appName } });
    onTestFinished(() => configure({ mode: "off" }));
  }
  if (fail) await failCommands("alwaysOn", fail);
  const reader = await follow({ ...byClient, client, ...options });
  async function expectToFollow(A = "new") {
    await collection.replaceOne({}, { A }, { upsert: true });
    await valueBecomes(reader.config, "A", A);
  }
  const count = (name) => commands.filter((command) => command === name).length;
  return { ...reader, client, collection, commands, count, failCommands, expectToFollow };
}

describe.skipIf(!REPLICA_SET || !STANDALONE)("on real servers", () => {
  test("the stream opens before the first read, and each change costs one read", async () => {
    const { commands, expectToFollow } = await followDocument();
    await expectToFollow();
    expect(commands.filter((name) => name === "find" || name === "aggregate")).toEqual(["aggregate", "find", "find"]);
  });

  test("without reloadOnChange, no stream is opened", async () => {
    const { count } = await followDocument({ reloadOnChange: false });
    expect([count("find"), count("aggregate")]).toEqual([1, 0]);
  });

  test("deleting the document or dropping the collection is a change, and following goes on", async () => {
    const { collection, config, errors, expectToFollow } = await followDocument();
    for (const remove of [() => collection.deleteMany(), () => collection.drop()]) {
      await remove();
      await valueBecomes(config, "A", undefined);
      await expectToFollow();
    }
    await expectToFollow("newer");
    expect(errors.map(({ code }) => code)).toEqual(["STORE_EMPTY", "STORE_EMPTY"]);
  });

  test.each([
    ["a standalone server", STANDALONE],
    ["the config database", REPLICA_SET?.replace(/\/\w*(\?|$)(?!.*\/)/, "/config$1")],
  ])("%s is polled instead, without an error", async (_, url) => {
    const { count, errors, expectToFollow } = await followDocument({ url, pollInterval: 20 });
    await expectToFollow();
    expect([count("aggregate"), errors]).toEqual([1, []]);
  });

  test("a server that refuses the stream with any other code is polled, and reported once", async () => {
    const { errors, expectToFollow } = await followDocument({ fail: { failCommands: ["aggregate"], errorCode: 8 } });
    await expectToFollow();
    expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining("Could not watch")]);
  });

  test.each([
    ["a lost connection", { closeConnection: true }],
    ["a lost cursor", { errorCode: 43 }],
    ["lost history", { errorCode: 286 }],
  ])("no change is missed after %s", async (_, fault) => {
    const { count, failCommands, expectToFollow } = await followDocument();
    await failCommands({ times: 1 }, { failCommands: ["getMore"], ...fault });
    await expectToFollow();
    await eventually(() => expect(count("aggregate")).toBeGreaterThan(1));
    await expectToFollow("newer");
  });

  test("a stream that goes silent is reported, and the write made meanwhile arrives", async () => {
    const { collection, byUrl } = await useCollection([{ A: "old" }]);
    const proxy = await behindProxy(REPLICA_SET);
    const options = { collection: byUrl.collection, client: clientFor(proxy.url), timeout: 1000, retries: 10 };
    const { config, errors } = await follow(options);
    proxy.setFault("hang");
    await collection.replaceOne({}, { A: "meanwhile" });
    await eventually(() => expect(errors.map(({ message }) => message).join()).toContain("stream gave no answer"));
    proxy.setFault();
    await valueBecomes(config, "A", "meanwhile");
  });

  test("key/value documents never show half of a transaction", async () => {
    const keys = Array.from({ length: 200 }, (_, at) => `Key${at}`);
    const { client, collection, byClient } = await useCollection(keys.map((key) => ({ key, value: 0 })));
    const { config } = await follow({ ...byClient, layout: "key-value", reloadOnChange: false, pollInterval: 1 });
    const generations = [];
    config.onChange(() => generations.push(new Set(keys.map((key) => config.get(key))).size));
    while (generations.length < 40) {
      await client.withSession((session) =>
        session.withTransaction(() => collection.updateMany({}, { $inc: { value: 1 } }, { session })),
      );
    }
    expect(new Set(generations)).toEqual(new Set([1]));
  });

  test("dispose closes every connection that was opened for a url", async () => {
    const { client, byUrl } = await useCollection([{ A: "1" }]);
    const appName = randomUUID();
    const { config } = await follow({ ...byUrl, clientOptions: { appName } });
    const pipeline = [{ $currentOp: { idleConnections: true } }, { $match: { appName } }];
    const connections = () => client.db("admin").aggregate(pipeline).toArray();
    expect(await connections()).not.toEqual([]);
    await config.dispose();
    await eventually(async () => expect(await connections()).toEqual([]));
  });

  test("dispose closes the stream and leaves the user's client open", async () => {
    const { client, config, count } = await followDocument();
    await config.dispose();
    await eventually(() => expect(count("killCursors")).toBe(1));
    expect(await client.db().command({ ping: 1 })).toMatchObject({ ok: 1 });
  });

  test.each(["", "await config.dispose();"])(
    "the process exits once the user closes their client: %j",
    async (first) => {
      const { collection } = (await useCollection([{ Name: "first" }])).byUrl;
      const options = `{ client, collection: "${collection}", reloadOnChange: true, timeout: 600_000 }`;
      const code = `
      import { MongoClient } from "mongodb";
      const client = new MongoClient("${REPLICA_SET}");
      ${scriptFor("mongodb", "addMongoDb", options)}
      config.onError(() => {});
      ${first}
      await client.close();
      console.log(config.get("Name"));`;
      expect(await startScript(import.meta.dirname, code).result).toEqual({ status: 0, stdout: "first\n", stderr: "" });
    },
  );

  test("a timeout in the connection string is not overridden", async () => {
    const proxy = await behindProxy(STANDALONE);
    proxy.setFault("reset");
    const url = `${proxy.url}&serverSelectionTimeoutMS=100`;
    const error = await failureOf(open({ url, collection: "settings", timeout: 600_000, retries: 0 }));
    expect(error.cause.name).toBe("MongoServerSelectionError");
  });
});
