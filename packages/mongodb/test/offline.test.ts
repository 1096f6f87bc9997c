import { copyFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { tempDir, valueBecomes } from "@confstack/testing";
import { everythingIn, failureOf, QUICK, scriptFor, startScript } from "@confstack/testing/store-suite";
import { expect, test } from "vitest";
import { follow, open } from "./helpers.js";
import { refusal, startHostedService } from "./hosted-service.js";

test.each([
  ["Cosmos DB", refusal(2, "Change stream must be followed by a match and then a project stage")],
  ["DocumentDB", refusal(136, "modifyChangeStreams has not been run for this collection")],
])("%s, which gives no stream, is polled with plain reads and reported once", async (_, aggregate) => {
  const service = await startHostedService({ aggregate });
  const { config, errors } = await follow(service.options);
  for (const A of ["new", "newer"]) {
    service.document = { A };
    await valueBecomes(config, "A", A);
  }
  expect(errors).toMatchObject([{ message: expect.stringContaining("is polled") }]);
  expect(config.status().sources[0].state).toBe("ok");
  expect(service.finds.filter(({ readConcern }) => readConcern)).toEqual([]);
});

test("Atlas's wrong password is a refusal, and its limits are not", async () => {
  const { options } = await startHostedService({
    saslStart: refusal(8000, "bad auth : authentication failed"),
    find: refusal(8000, "too many connections"),
  });
  const error = await failureOf(open({ ...options, url: options.url.replace("//", "//me:canary@") }));
  expect(error).toMatchObject({ code: "STORE_REFUSED", cause: { code: 8000 } });
  expect((await failureOf(open({ ...options, ...QUICK }))).code).toBe("STORE_UNAVAILABLE");
});

test("a malformed url is refused without being quoted", async () => {
  const { host, options } = await startHostedService({});
  for (const url of [
    `mongodb://app:x@canary@${host}`,
    `mongodb://app:x/canary@${host}`,
    `mongodb://app:x%canary@${host}`,
    `mongodb://app:x?canary@${host}`,
    `mongodb://${host}/?canary=1`,
    `postgres://app:canary@${host}`,
  ]) {
    const error = await failureOf(open({ ...options, url, optional: true }));
    expect(error.code).toBe("INVALID_ARGUMENT");
    expect(everythingIn(error)).not.toContain("canary");
  }
});

test.each([
  [{ url: undefined }, /url and client/],
  [{ client: {} }, /url and client/],
  [{ collection: "" }, /collection/],
  [{ filter: "shop" }, /filter/],
  [{ layout: "pairs" }, /layout/],
  [{ keyField: "name" }, /keyField/],
  [{ reloadOnChange: "false" }, /reloadOnChange/],
  [{ clientOptions: { checkServerIdentity() {} } }, /pass client/],
])("refuses %o", async (options, message) => {
  const error = await failureOf(open({ ...(await startHostedService({})).options, ...options }));
  expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringMatching(message) });
});

test("moved away from its worker file, as by a bundler, it says what to do", async () => {
  const { options } = await startHostedService({});
  const folder = tempDir();
  copyFileSync(join(import.meta.dirname, "../dist/index.js"), join(folder, "bundle.mjs"));
  symlinkSync(join(import.meta.dirname, "../node_modules"), join(folder, "node_modules"), "junction");
  const code = scriptFor("mongodb", "addMongoDb", JSON.stringify(options)).replace(
    "@confstack/mongodb",
    "./bundle.mjs",
  );
  expect((await startScript(folder, code).result).stderr).toMatch(/does not work in a bundle. Pass client/);
});
