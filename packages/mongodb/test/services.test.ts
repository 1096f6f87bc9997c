import { join } from "node:path";
import { tempDir, valueBecomes } from "@confstack/testing";
import { eventually, failureOf } from "@confstack/testing/store-suite";
import { expect, test } from "vitest";
import { openByClient, openByUrl } from "./helpers.js";
import { refusal, startMongoDb } from "./server.js";

function errorsOf(config) {
  const errors = [];
  config.onError((error) => errors.push(error));
  return errors;
}

test.each(["cosmos", "documentdb"])("%s, which gives no stream, is polled and reported once", async (service) => {
  const server = await startMongoDb([{ A: "old" }], { service });
  const config = await openByUrl(server, { reloadOnChange: true });
  const errors = errorsOf(config);
  for (const A of ["new", "newer"]) {
    server.write([{ A }]);
    await valueBecomes(config, "A", A);
  }
  expect(errors).toMatchObject([{ message: expect.stringContaining("is polled") }]);
  expect(config.status().sources[0].state).toBe("ok");
});

test("so is a server that refuses the stream with any other code", async () => {
  const server = await startMongoDb([{ A: "old" }]);
  server.fault = (command) => (command === "aggregate" ? refusal(303, "Unheard") : undefined);
  const config = await openByClient(server, { reloadOnChange: true });
  errorsOf(config);
  server.write([{ A: "new" }]);
  await valueBecomes(config, "A", "new");
});

test("Atlas's wrong password is a refusal, and its limits are not", async () => {
  const server = await startMongoDb([{ A: "1" }], { service: "atlas" });
  const error = await failureOf(openByUrl(server, { url: server.url.replace("//", "//me:canary@") }));
  expect(error).toMatchObject({ code: "STORE_REFUSED", cause: { code: 8000 } });
  server.fault = (command) => (command === "find" ? refusal(8000, "AtlasError", "too many connections") : undefined);
  expect((await failureOf(openByClient(server))).code).toBe("STORE_UNAVAILABLE");
});

test("key/value documents that match nothing are reported, or fail the build", async () => {
  const server = await startMongoDb([{ app: "shop", key: "A", value: "1" }]);
  const misspelt = { layout: "key-value", filter: { app: "shpo" } };
  const errors = errorsOf(await openByClient(server, misspelt));
  await eventually(() => expect(errors).toMatchObject([{ code: "STORE_EMPTY" }]));
  expect((await failureOf(openByClient(server, { ...misspelt, whenEmpty: "fail" }))).code).toBe("STORE_EMPTY");
});

test("a cache is tied to the database, collection and filter", async () => {
  const server = await startMongoDb([{ app: "shop" }]);
  const options = { filter: { app: /^sh/ }, cache: { path: join(tempDir(), "cache") }, retries: 0 };
  await (await openByClient(server, options)).dispose();
  server.fault = (command) => (command === "find" ? refusal(1, "InternalError") : undefined);
  const config = await openByUrl(server, options);
  errorsOf(config);
  expect(config.get("app")).toBe("shop");
  for (const other of [{ filter: { app: /^bl/ } }, { database: "blog" }, { collection: "other" }]) {
    expect((await failureOf(openByClient(server, { ...options, ...other }))).message).toContain("another store");
  }
});
