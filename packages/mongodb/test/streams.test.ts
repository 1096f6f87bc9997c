import { nextError, valueBecomes } from "@confstack/testing";
import { eventually } from "@confstack/testing/store-suite";
import { expect, test } from "vitest";
import { clientFor, openByClient, openByUrl } from "./helpers.js";
import { refusal, startMongoDb } from "./server.js";

async function follow(open = openByClient, options = {}, serverOptions = {}) {
  const server = await startMongoDb([{ A: "old" }], serverOptions);
  const config = await open(server, { reloadOnChange: true, ...options });
  const errors = [];
  config.onError((error) => errors.push(error));
  const expectToFollow = (value = "new") => {
    server.write([{ A: value }]);
    return valueBecomes(config, "A", value);
  };
  return { server, config, errors, expectToFollow };
}

/** Spoils the next request for events, and wakes the one that is waiting. */
function spoilStream(server, fault) {
  return new Promise((spoiled) => {
    server.fault = (command) => {
      if (command !== "getMore") return undefined;
      server.fault = undefined;
      spoiled();
      return fault;
    };
    server.write([{ A: "old" }]);
  });
}

test("the stream opens before the first read, and each change costs one read", async () => {
  const { server, expectToFollow } = await follow();
  await expectToFollow();
  const names = server.commands.map(({ name }) => name).filter((name) => name === "find" || name === "aggregate");
  expect(names).toEqual(["aggregate", "find", "find"]);
});

test("without reloadOnChange, no stream is opened", async () => {
  const { server } = await follow(openByClient, { reloadOnChange: false });
  expect([server.count("find"), server.count("aggregate")]).toEqual([1, 0]);
});

test("deleting the document or dropping the collection is a change, and following goes on", async () => {
  const { server, config, errors, expectToFollow } = await follow();
  for (const remove of [() => server.write([]), server.drop]) {
    remove();
    await valueBecomes(config, "A", undefined);
    await expectToFollow();
  }
  await expectToFollow("newer");
  expect(errors.map(({ code }) => code)).toEqual(["STORE_EMPTY", "STORE_EMPTY"]);
});

test.each([
  ["a standalone server", {}, { standalone: true }],
  ["the config database", { database: "config" }, {}],
])("%s is polled instead, without an error", async (_, options, serverOptions) => {
  const { server, errors, expectToFollow } = await follow(openByUrl, { pollInterval: 20, ...options }, serverOptions);
  await expectToFollow();
  expect([server.count("aggregate"), errors]).toEqual([1, []]);
});

test.each([
  ["a lost connection", "reset"],
  ["a lost cursor", refusal(43, "CursorNotFound")],
  ["lost history", refusal(286, "ChangeStreamHistoryLost")],
  ["silence", "hang"],
])("no change is missed after %s", async (_, fault) => {
  const { server, expectToFollow } = await follow(openByClient, { timeout: 1000, retries: 10 });
  await spoilStream(server, fault);
  await expectToFollow();
  await expectToFollow("newer");
  expect(server.count("aggregate")).toBeGreaterThan(1);
});

test("a server restart under a live reader is reported, and the write made meanwhile arrives", async () => {
  const { server, config, expectToFollow } = await follow(openByUrl, { timeout: 1500, retries: 10 });
  server.stop();
  expect((await nextError(config)).code).toBe("STORE_UNAVAILABLE");
  expect(config.get("A")).toBe("old");
  server.write([{ A: "meanwhile" }]);
  await server.start();
  await valueBecomes(config, "A", "meanwhile");
  await expectToFollow();
});

test("a server that is down at start is connected to later", async () => {
  const server = await startMongoDb([{ A: "1" }]);
  server.fault = () => "reset";
  const clientOptions = { serverSelectionTimeoutMS: 200 };
  const config = await openByUrl(server, { optional: true, reloadOnChange: true, retries: 0, clientOptions });
  config.onError(() => {});
  expect((await nextError(config)).cause.name).toMatch(/^Mongo/);
  server.fault = undefined;
  await valueBecomes(config, "A", "1");
});

test("dispose closes every connection that was opened for a url", async () => {
  const { server, config } = await follow(openByUrl);
  expect(server.sockets.size).toBeGreaterThan(0);
  await config.dispose();
  await eventually(() => expect(server.sockets.size).toBe(0));
});

test("dispose closes the stream and leaves the user's client open", async () => {
  const server = await startMongoDb([{ A: "1" }]);
  const client = clientFor(server.url);
  const config = await openByClient(server, { client, reloadOnChange: true });
  expect(server.cursors.size).toBe(1);
  await config.dispose();
  await eventually(() => expect(server.cursors.size).toBe(0));
  expect(await client.db().collection("settings").findOne()).toEqual({ A: "1" });
});
