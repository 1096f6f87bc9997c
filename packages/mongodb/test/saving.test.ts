import { checkSaves } from "@confstack/cloud/save-model";
import { ConfigurationBuilder } from "@confstack/core";
import { addMongoDb } from "@confstack/mongodb";
import { disposeAfter } from "@confstack/testing";
import { everythingIn, failureOf, valuesOf } from "@confstack/testing/store-suite";
import { Decimal128, Double, Int32, Long } from "mongodb";
import { describe, expect, test } from "vitest";
import { clientFor, open, REPLICA_SET, STANDALONE, useCollection } from "./helpers.js";

const PAIRS = { layout: "key-value" };
const toPairs = (entries) => entries.map(([key, value]) => ({ key, value }));

async function openOn(documents, options = {}, url = REPLICA_SET) {
  const made = await useCollection(documents, url);
  return { ...made, config: await open({ ...made.byClient, whenEmpty: "allow", ...options }) };
}

describe.skipIf(!REPLICA_SET || !STANDALONE)("save", () => {
  test.each([
    ["one document", STANDALONE, {}, (entries) => [new Map(entries)]],
    ["key/value documents", REPLICA_SET, PAIRS, toPairs],
  ])("to %s agrees with a model, and is never refused", { timeout: 600_000 }, async (_, url, options, toDocuments) => {
    const { collection, byClient } = await useCollection([], url);
    const { saved, refused } = await checkSaves(async (entries) => {
      await collection.deleteMany();
      for (const document of toDocuments(entries)) await collection.insertOne(document, { forceServerObjectId: true });
      return () => open({ ...byClient, ...options, whenEmpty: "allow" });
    });
    expect([saved > 0, refused]).toEqual([true, 0]);
  });

  test("nests new keys as the document does, and leaves the fields beside valueField alone", async () => {
    const values = { Smtp: { Host: "a" }, "Db:Name": "a", "Microsoft.Hosting": "a", Old: { Key: "a" } };
    const { config, read } = await openOn([{ app: "shop", values }], { valueField: "values", filter: { app: "shop" } });
    await config.save({ "smtp:tls:on": "$b", "Db:User": "b", "microsoft.hosting": "b", old: undefined, Hosts: ["a"] });
    const Smtp = { Host: "a", tls: { on: "$b" } };
    expect(await read()).toEqual([
      { app: "shop", values: { Smtp, "Db:Name": "a", "Db:User": "b", "Microsoft.Hosting": "b", Hosts: ["a"] } },
    ]);
  });

  test("a number or a boolean stays one where it gives the same text", async () => {
    const one = { Int: new Int32(1), Real: new Double(1), Big: Long.ONE, Price: new Decimal128("1"), Flag: true };
    const { config, collection } = await openOn([{ _id: "shop", ...one, Padded: 1, Overflow: 1, Word: true }]);
    const texts = { Padded: "007", Overflow: "4294967296", Word: "yes" };
    await config.save({ Int: 2, Real: 2, Big: "9007199254740993", Price: "1.10", Flag: false, ...texts });
    expect(await collection.findOne({}, { promoteValues: false })).toStrictEqual({
      _id: "shop",
      Int: new Int32(2),
      Real: new Double(2),
      Big: Long.fromString("9007199254740993"),
      Price: new Decimal128("1.10"),
      Flag: false,
      ...texts,
    });
  });

  test.each([
    [{}, (values) => [values]],
    [PAIRS, (values) => toPairs(Object.entries(values))],
  ])("with %j, lists that replace those of lower layers are stored as arrays", async (options, toDocuments) => {
    const { byClient, read } = await useCollection(toDocuments({ Ports: [80, 443], "Hosts:0": "a" }));
    const builder = addMongoDb(new ConfigurationBuilder({ arrays: "replace" }), { ...byClient, ...options });
    await disposeAfter(await builder.buildAsync()).save({ ports: [8080], Hosts: [{ Tags: ["x"] }] });
    expect(await read()).toEqual(toDocuments({ Ports: [8080], Hosts: [{ Tags: ["x"] }] }));
  });

  test("names that mean something to JavaScript or BSON are plain data", async () => {
    const { config } = await openOn([{ A: "1" }]);
    await config.save({ "__proto__:x": "1", "Odd:_bsontype": "Long", toBSON: "1" });
    await config.save({ A: "2" });
    expect(Object.keys(valuesOf(config)).sort()).toEqual(["A", "Odd:_bsontype", "__proto__:x", "toBSON"]);
  });

  test.each([
    [{}, [{ A: "1" }]],
    [{ filter: { _id: "shop" } }, [{ A: "1" }]],
    [{ filter: { app: "shop" }, valueField: "values" }, [{ app: "shop", values: { A: "1" } }]],
    [{ ...PAIRS, filter: { app: "shop" } }, [{ app: "shop", key: "A", value: "1" }]],
    [{ ...PAIRS, keyField: "_id" }, [{ value: "1" }]],
  ])("with %j, savers at once fill a collection that does not exist", async (options, documents) => {
    const { config, byClient, read } = await openOn([], options);
    const other = await open({ ...byClient, whenEmpty: "allow", ...options });
    await Promise.all([config.save({ A: 1 }), other.save({ A: 1 })]);
    expect(await read()).toEqual(documents);
  });

  test.each([
    ["one document", {}, [{ Base: "1" }]],
    ["key/value documents", PAIRS, toPairs([["Base", "1"]])],
  ])("to %s, of changes that are invalid together only one lands", async (_, options, documents) => {
    const { byClient, config } = await openOn(documents, options);
    const savers = await Promise.all([0, 1, 2, 3].map(() => open({ ...byClient, ...options })));
    for (const saver of savers) saver.addValidator((candidate) => Object.keys(valuesOf(candidate)).length <= 2);
    for (let round = 0; round < 5; round++) {
      const outcomes = await Promise.allSettled(savers.map((saver, at) => saver.save({ [`New:${at}`]: "x" })));
      expect(outcomes.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
      await config.save({ New: undefined });
    }
  });

  test.each([
    ["a change of case", { Name: "a" }, { $set: { Name: "A" } }, { Name: "A" }],
    [
      "a numbered field",
      new Map([
        ["Name", "a"],
        ["404", "a"],
      ]),
      { $set: { 404: "b" } },
      { Name: "a", 404: "b" },
    ],
  ])("keeps %s that someone makes just before the replacement", async (_, document, update, expected) => {
    const { client: rival, collection, read, byClient } = await useCollection([], STANDALONE);
    await rival.db().createCollection(byClient.collection, { collation: { locale: "en", strength: 2 } });
    await collection.insertOne(document, { forceServerObjectId: true });
    // A client whose first replacement waits for the rival.
    const client = clientFor(STANDALONE);
    const own = client.db().collection(byClient.collection);
    own.replaceOne = async (...args) => {
      delete own.replaceOne;
      await collection.updateOne({}, update);
      return own.replaceOne(...args);
    };
    const db = client.db.bind(client);
    client.db = (name) => (name ? db(name) : { collection: () => own });
    await (await open({ ...byClient, client })).save({ Added: "x" });
    expect(await read()).toEqual([{ ...expected, Added: "x" }]);
  });

  test.each([
    [{ app: "canary" }, { filter: { app: "shop" } }, "would not match the filter"],
    [{ app: undefined }, { filter: { app: /^sh/ } }, "would not match the filter"],
    [{ Other: "canary" }, { ...PAIRS, filter: { key: /^A/ } }, "would not match the filter"],
    [{ $set: { A: "canary" } }, {}, 'start with "$"'],
    [{ _id: "canary" }, {}, "_id names the document"],
    [{ A: "canary\ud800" }, {}, "half of a character"],
  ])("refuses %j with %j", async (values, options, reason) => {
    const { config, read } = await openOn([{ app: "shop", key: "A", value: "1" }], options);
    const error = await failureOf(config.save(values));
    expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringContaining(reason) });
    expect(everythingIn(error)).not.toContain("canary");
    expect(await read()).toEqual([{ app: "shop", key: "A", value: "1" }]);
  });

  test("refuses key/value documents on a standalone server", async () => {
    const { config, read } = await openOn(toPairs([["A", "1"]]), PAIRS, STANDALONE);
    expect((await failureOf(config.save({ A: 2 }))).message).toContain("standalone server has none");
    expect(await read()).toEqual([{ key: "A", value: "1" }]);
  });

  test("what the collection turns down is a refusal, and leaves nothing", async () => {
    const documents = [
      { app: "shop", key: "A", value: "1" },
      { app: "blog", key: "Taken", value: "1" },
    ];
    const { client, collection, config, read } = await openOn(documents, { ...PAIRS, filter: { app: "shop" } });
    await collection.createIndex({ key: 1 }, { unique: true });
    await client.db().command({ collMod: collection.collectionName, validator: { value: { $ne: "canary" } } });
    for (const values of [
      { A: 2, Taken: 2 },
      { A: 2, B: "canary" },
    ]) {
      const error = await failureOf(config.save(values));
      expect(error.code).toBe("STORE_REFUSED");
      expect(everythingIn(error)).not.toContain("canary");
    }
    expect(await read()).toMatchObject(documents.map(({ key, value }) => ({ key, value })));
  });

  test("a document of 9 MiB is too large to save to", async () => {
    const documents = [{ values: { A: "1" }, padding: "x".repeat(9 * 2 ** 20) }];
    const { config } = await openOn(documents, { valueField: "values" }, STANDALONE);
    const refusal = { code: "STORE_REFUSED", message: expect.stringContaining("8 MiB") };
    expect([await failureOf(config.save({ A: 2 })), config.get("A")]).toMatchObject([refusal, "1"]);
  });
});
