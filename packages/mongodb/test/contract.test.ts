import { addMongoDb } from "@confstack/mongodb";
import { testProvider, testStore } from "@confstack/provider-tests";
import { QUICK, scriptFor } from "@confstack/testing/store-suite";
import { describe } from "vitest";
import { behindProxy, clientFor, REPLICA_SET, STANDALONE, useCollection } from "./helpers.js";

const WRITERS = {
  document: (collection, entries) =>
    collection.replaceOne({ _id: "shop" }, Object.fromEntries(entries), { upsert: true }),
  async "key-value"(collection, entries) {
    await collection.deleteMany({ key: { $nin: [...entries.keys()] } });
    for (const [key, value] of entries) await collection.replaceOne({ key }, { key, value }, { upsert: true });
  },
};

async function useEntries(entries, url, layout) {
  const made = await useCollection([], url);
  async function write(next) {
    await made.collection.deleteOne({ _id: "broken" });
    await WRITERS[layout](made.collection, next);
  }
  await write(entries);
  return { ...made, write };
}

describe.skipIf(!REPLICA_SET || !STANDALONE)("on real servers", () => {
  for (const [title, url, way, options] of [
    ["a url, one document and a change stream", REPLICA_SET, "byUrl", { layout: "document" }],
    [
      "a client, key/value documents and a standalone server",
      STANDALONE,
      "byClient",
      { layout: "key-value", pollInterval: 20 },
    ],
  ]) {
    testProvider(`addMongoDb with ${title}`, {
      reload: "automatic",
      breakable: true,
      async create(entries) {
        const made = await useEntries(entries, url, options.layout);
        return {
          add: (builder) => addMongoDb(builder, { ...made[way], ...QUICK, ...options, reloadOnChange: true }),
          write: made.write,
          break: () => made.collection.insertOne({ _id: "broken" }),
        };
      },
    });
  }

  for (const [title, url, more] of [
    ["one document on a standalone server", STANDALONE, { layout: "document" }],
    ["key/value documents and a change stream", REPLICA_SET, { layout: "key-value", reloadOnChange: true }],
  ]) {
    testStore(`addMongoDb with ${title}`, {
      add: addMongoDb,
      saves: true,
      directory: import.meta.dirname,
      async create(entries) {
        const { byUrl, write } = await useEntries(entries, url, more.layout);
        const { url: proxied, ...faults } = await behindProxy(url);
        const clientOptions = { minHeartbeatFrequencyMS: 20, serverSelectionTimeoutMS: 500 };
        const options = { ...byUrl, url: proxied, clientOptions, ...more };
        // A client of the test's own spares each reader the start of a thread.
        const client = more.reloadOnChange && { url: undefined, client: clientFor(proxied, clientOptions) };
        const script = (further) => scriptFor("mongodb", "addMongoDb", JSON.stringify({ ...options, ...further }));
        return { ...faults, options: { ...options, ...client }, write, script, dispose: () => faults.setFault() };
      },
    });
  }
});
