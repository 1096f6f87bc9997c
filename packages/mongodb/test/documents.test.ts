import { join } from "node:path";
import { tempDir, valueBecomes } from "@confstack/testing";
import { eventually, everythingIn, failureOf, valuesOf } from "@confstack/testing/store-suite";
import { Binary, BSON, Code, Decimal128, Double, Long, MinKey, ObjectId, Timestamp, UUID } from "mongodb";
import { describe, expect, test } from "vitest";
import { behindProxy, clientFor, follow, open, REPLICA_SET, useCollection } from "./helpers.js";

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

const openOn = async (documents, options) => open({ ...(await useCollection(documents)).byClient, ...options });
const pair = (key) => ({ key, value: "canary" });

describe.skipIf(!REPLICA_SET)("on a real server", () => {
  describe.each([
    ["a url", () => ({ url: REPLICA_SET })],
    [
      "a client with BSON settings of its own",
      () => ({ client: clientFor(REPLICA_SET, { promoteValues: false, promoteBuffers: true }) }),
    ],
  ])("through %s", (_, connect) => {
    const openThrough = (documents, options) => openOn(documents, { client: undefined, ...connect(), ...options });

    test("BSON values become text, with nothing rounded, and a save of another key keeps their types", async () => {
      const { collection, byUrl } = await useCollection([{ _id: 1, ...Object.fromEntries(TEXT_FORMS) }]);
      const config = await open({ collection: byUrl.collection, ...connect() });
      expect(valuesOf(config)).toEqual(Object.fromEntries(TEXT_FORMS.map(([key, , text]) => [key, text])));
      const exactly = () => collection.findOne({}, { promoteValues: false, bsonRegExp: true });
      const before = await exactly();
      await config.save({ Added: "x" });
      expect(await exactly()).toStrictEqual({ ...before, Added: "x" });
    });

    test("a filter may hold BSON values", async () => {
      const documents = [{ Name: "other" }, { _id: new ObjectId(ID), Name: "mine" }];
      expect(valuesOf(await openThrough(documents, { filter: { _id: new ObjectId(ID) } }))).toEqual({ Name: "mine" });
    });

    test("a value with no text form is an error that names its key", async () => {
      const error = await failureOf(openThrough([{ A: [{ B: new MinKey() }] }], { optional: true }));
      expect(error).toMatchObject({ code: "INVALID_DATA", key: "A:0:B", source: expect.stringMatching(/^MongoDB /) });
    });

    test.each([{ database: "a.b" }, { database: "a b" }, { collection: "a\0b" }, { collection: ".a" }])(
      "the invalid name in %j is a refusal",
      async (name) => {
        const error = await failureOf(openThrough([], name));
        expect(error).toMatchObject({ code: "STORE_REFUSED", message: expect.stringContaining("Check database and") });
      },
    );
  });

  test("one document nests, and keeps lists, nulls and odd names", async () => {
    const Odd = JSON.parse('{"__proto__":"a","_id":"b"}');
    const config = await openOn([{ List: [1, { X: "y" }], Empty: [], Nothing: null, Odd }]);
    expect(config.toObject()).toEqual({ List: ["1", { X: "y" }], Empty: [], Nothing: null, Odd });
  });

  test("database, filter and valueField choose what is read", async () => {
    const { client, byUrl } = await useCollection([{ app: "shop", values: { A: "in the default database" } }]);
    const documents = [
      { app: "blog", values: { A: "other" } },
      { app: "shop", values: { A: "mine" } },
    ];
    await client.db("fleet").collection(byUrl.collection).insertMany(documents);
    const config = await open({ ...byUrl, database: "fleet", filter: { app: /^sh/ }, valueField: "values" });
    expect(valuesOf(config)).toEqual({ A: "mine" });
    expect(config.explain("A").provider).toBe(`MongoDB fleet.${byUrl.collection}`);
  });

  test.each([{ optional: true }, { whenEmpty: "allow" }])(
    "no document at start is an error, but for %j",
    async (more) => {
      const { collection, byClient } = await useCollection();
      expect((await failureOf(open(byClient))).code).toBe("STORE_NOT_FOUND");
      const { config } = await follow({ ...byClient, ...more });
      await collection.insertOne({ A: "1" });
      await valueBecomes(config, "A", "1");
    },
  );

  test("key/value documents, past the first batch, with named fields and nested values", async () => {
    const pairs = Array.from({ length: 250 }, (_, index) => ({ _id: `List:${index}`, is: index }));
    const options = { layout: "key-value", keyField: "_id", valueField: "is" };
    const config = await openOn([...pairs, { _id: "Smtp", is: { Port: 25 } }], options);
    expect(config.toObject()).toEqual({ List: pairs.map(({ is }) => `${is}`), Smtp: { Port: "25" } });
  });

  test("key/value documents that match nothing are reported, or fail the build", async () => {
    const { byClient } = await useCollection([{ app: "shop", key: "A", value: "1" }]);
    const misspelt = { ...byClient, layout: "key-value", filter: { app: "shpo" } };
    const { errors } = await follow(misspelt);
    await eventually(() => expect(errors).toMatchObject([{ code: "STORE_EMPTY" }]));
    expect((await failureOf(open({ ...misspelt, whenEmpty: "fail" }))).code).toBe("STORE_EMPTY");
  });

  test.each([
    [[{ A: "canary" }, { A: 2 }], {}, "INVALID_DATA", /more than one/],
    [[{ A: "canary" }], { valueField: "A" }, "INVALID_DATA", /"A" must hold a document/],
    [[{ A: "canary", a: 2 }], {}, "DUPLICATE_KEY", /"a"/],
    [[{ _id: 7, value: "canary" }], { layout: "key-value" }, "INVALID_DATA", /"7".*keyField/],
    [[{ key: "A", Value: "canary" }], { layout: "key-value" }, "INVALID_DATA", /"A".*valueField/],
    [[pair("A"), pair("A")], { layout: "key-value" }, "DUPLICATE_KEY", /"A"/],
  ])("%j with %j is refused", async (documents, options, code, message) => {
    const error = await failureOf(openOn(documents, options));
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
    expect(everythingIn(error)).not.toContain("canary");
  });

  test("a cache is tied to the database, collection and filter, and not to the way of connecting", async () => {
    const { collection } = (await useCollection([{ app: "shop" }])).byUrl;
    const proxy = await behindProxy(REPLICA_SET);
    const options = { collection, filter: { app: /^sh/ }, cache: { path: join(tempDir(), "cache") }, retries: 0 };
    await (await open({ ...options, url: proxy.url })).dispose();
    proxy.setFault("reset");
    const byClient = () => ({ ...options, client: clientFor(proxy.url, { serverSelectionTimeoutMS: 50 }) });
    expect((await follow({ ...byClient(), reloadOnChange: false })).config.get("app")).toBe("shop");
    for (const other of [{ filter: { app: /^bl/ } }, { database: "blog" }, { collection: "other" }]) {
      expect((await failureOf(open({ ...byClient(), ...other }))).message).toContain("another store");
    }
  });
});
