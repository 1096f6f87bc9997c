import { valueBecomes } from "@confstack/testing";
import { everythingIn, failureOf, valuesOf } from "@confstack/testing/store-suite";
import { Binary, BSON, Code, Decimal128, Double, Long, MinKey, ObjectId, Timestamp, UUID } from "mongodb";
import { describe, expect, test } from "vitest";
import { build, clientFor, openByClient, openByUrl } from "./helpers.js";
import { refusal, startMongoDb } from "./server.js";

const ID = "65a1b2c3d4e5f60718293a4b";
const GUID = "0f8fad5b-d9cb-469f-a165-70867728950e";

const TEXT_FORMS = [
  ["Int", 42, "42"],
  ["Double", new Double(0.1), "0.1"],
  ["SmallLong", Long.fromNumber(7), "7"],
  ["Long", Long.fromString("9223372036854775807"), "9223372036854775807"],
  ["Decimal", Decimal128.fromString("1.10"), "1.10"],
  ["Flag", false, "false"],
  ["Date", new Date("2030-01-02T03:04:05.006Z"), "2030-01-02T03:04:05.006Z"],
  ["Id", new ObjectId(ID), ID],
  ["Uuid", new UUID(GUID), GUID],
  ["Bytes", new Binary(Buffer.from([0, 255, 1])), "AP8B"],
  ["Pattern", new BSON.BSONRegExp("^a (?>b)", "ix"), "/^a (?>b)/ix"],
  ["Stamp", new Timestamp({ t: 1, i: 2 }), "4294967298"],
  ["Code", new Code("x + 1"), "x + 1"],
  ["Symbol", new BSON.BSONSymbol("sym"), "sym"],
];

describe.each([
  ["a url", openByUrl],
  [
    "a client with BSON settings of its own",
    (server, options) =>
      openByClient(server, {
        client: clientFor(server.url, { promoteValues: false, promoteBuffers: true }),
        ...options,
      }),
  ],
])("through %s", (_, open) => {
  test("BSON values become text, with nothing rounded", async () => {
    const server = await startMongoDb([{ _id: 1, ...Object.fromEntries(TEXT_FORMS) }]);
    expect(valuesOf(await open(server))).toEqual(Object.fromEntries(TEXT_FORMS.map(([key, , text]) => [key, text])));
  });

  test("a filter may hold BSON values", async () => {
    const server = await startMongoDb([
      { _id: new ObjectId(), Name: "other" },
      { _id: new ObjectId(ID), Name: "mine" },
    ]);
    expect(valuesOf(await open(server, { filter: { _id: new ObjectId(ID) } }))).toEqual({ Name: "mine" });
  });

  test("a value with no text form is an error that names its key", async () => {
    const error = await failureOf(open(await startMongoDb([{ A: [{ B: new MinKey() }] }]), { optional: true }));
    expect(error).toMatchObject({ code: "INVALID_DATA", key: "A:0:B", source: "MongoDB settings" });
  });
});

describe("one document", () => {
  test("nests, and keeps lists, nulls and odd names", async () => {
    const odd = JSON.parse('{"__proto__":"a","_id":"b"}');
    const server = await startMongoDb([{ _id: 1, List: [1, { X: "y" }], Empty: [], Nothing: null, Odd: odd }]);
    expect((await openByClient(server)).toObject()).toEqual({
      List: ["1", { X: "y" }],
      Empty: [],
      Nothing: null,
      Odd: odd,
    });
  });

  test("database, filter and valueField choose what is read", async () => {
    const server = await startMongoDb([
      { app: "blog", values: { A: "other" } },
      { app: "shop", values: { A: "mine" } },
    ]);
    const config = await openByUrl(server, { database: "fleet", filter: { app: /^sh/ }, valueField: "values" });
    expect(valuesOf(config)).toEqual({ A: "mine" });
    expect(server.commands.find(({ name }) => name === "find")).toMatchObject({ $db: "fleet", find: "settings" });
    expect(config.explain("A").provider).toBe("MongoDB fleet.settings");
  });

  test("none at start is an error, unless optional", async () => {
    const server = await startMongoDb();
    expect((await failureOf(openByClient(server))).code).toBe("STORE_NOT_FOUND");
    const config = await openByClient(server, { optional: true, reloadOnChange: true });
    server.write([{ A: "1" }]);
    await valueBecomes(config, "A", "1");
  });
});

test("key/value documents, past the first batch, with named fields and nested values", async () => {
  const pairs = Array.from({ length: 250 }, (_, index) => ({ _id: `List:${index}`, is: index }));
  const server = await startMongoDb([...pairs, { _id: "Smtp", is: { Port: 25 } }]);
  const config = await openByClient(server, { layout: "key-value", keyField: "_id", valueField: "is" });
  expect(config.toObject()).toEqual({ List: pairs.map(({ is }) => `${is}`), Smtp: { Port: "25" } });
});

const pair = (key) => ({ key, value: "canary" });

test.each([
  [[{ A: "canary" }, { A: 2 }], {}, "INVALID_DATA", /more than one/],
  [[{ A: "canary" }], { valueField: "A" }, "INVALID_DATA", /"A" must hold a document/],
  [[{ A: "canary", a: 2 }], {}, "DUPLICATE_KEY", /"a"/],
  [[{ _id: 7, value: "canary" }], { layout: "key-value" }, "INVALID_DATA", /"7".*keyField/],
  [[{ key: "A", Value: "canary" }], { layout: "key-value" }, "INVALID_DATA", /"A".*valueField/],
  [[pair("A"), pair("A")], { layout: "key-value" }, "DUPLICATE_KEY", /"A"/],
])("%j with %j is refused", async (documents, options, code, message) => {
  const error = await failureOf(openByClient(await startMongoDb(documents), options));
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  expect(everythingIn(error)).not.toContain("canary");
});

describe("connecting", () => {
  test("a wrong password is refused once, and shows nowhere", async () => {
    const server = await startMongoDb();
    const error = await failureOf(openByUrl(server, { url: `mongodb://app:canary%2F1@${server.host}/shop` }));
    expect(error).toMatchObject({ code: "STORE_REFUSED", cause: { code: 18 } });
    expect(everythingIn(error)).not.toContain("canary");
    expect(server.count("saslStart")).toBe(1);
  });

  test("missing rights come with a remedy", async () => {
    const server = await startMongoDb();
    server.fault = (command) => (command === "find" ? refusal(13, "Unauthorized") : undefined);
    expect((await failureOf(openByClient(server))).message).toMatch(/Unauthorized.*needs find/);
  });

  test("a malformed url is refused without being quoted", async () => {
    const server = await startMongoDb();
    for (const url of [
      `mongodb://app:x@canary@${server.host}`,
      `mongodb://app:x/canary@${server.host}`,
      `mongodb://app:x%canary@${server.host}`,
      `mongodb://app:x?canary@${server.host}`,
      `mongodb://${server.host}/?canary=1`,
      `postgres://app:canary@${server.host}`,
    ]) {
      const error = await failureOf(openByUrl(server, { url, optional: true }));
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
    const error = await failureOf(build({ ...(await startMongoDb()).options, ...options }));
    expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringMatching(message) });
  });
});
