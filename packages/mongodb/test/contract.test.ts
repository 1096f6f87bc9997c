import { randomUUID } from "node:crypto";
import { addMongoDb } from "@confstack/mongodb";
import { testProvider } from "@confstack/provider-tests";
import { QUICK } from "@confstack/testing/store-suite";
import { clientFor } from "./helpers.js";
import { refusal, startMongoDb } from "./server.js";

const real = process.env.CONFSTACK_TEST_MONGODB_URL;

const contractWith = ({ standalone, store, optionsFor }) => ({
  reload: "automatic",
  breakable: !real,
  async create(entries) {
    const server = real ? undefined : await startMongoDb([], { standalone });
    const url = real ?? server.url;
    const client = clientFor(url);
    const name = `confstack-test-${randomUUID()}`;
    const collection = client.db().collection(name);
    async function write(next) {
      if (server) server.fault = undefined;
      await store(collection, next);
    }
    await write(entries);
    const options = { ...QUICK, collection: name, reloadOnChange: true, ...optionsFor(url, client) };
    return {
      add: (builder) => addMongoDb(builder, real ? { pollInterval: 500, ...options } : options),
      write,
      break() {
        server.fault = (command) => (["find", "aggregate"].includes(command) ? refusal(8, "UnknownError") : undefined);
        server.drop();
      },
      dispose: () => real && collection.drop().catch(() => {}),
    };
  },
});

testProvider(
  "addMongoDb with a url, one document and a change stream",
  contractWith({
    optionsFor: (url) => ({ url, filter: { _id: "shop" } }),
    store: (collection, entries) =>
      collection.replaceOne({ _id: "shop" }, Object.fromEntries(entries), { upsert: true }),
  }),
);

testProvider(
  "addMongoDb with a client, key/value documents and a standalone server",
  contractWith({
    standalone: true,
    optionsFor: (_, client) => ({ client, layout: "key-value", pollInterval: 20 }),
    async store(collection, entries) {
      for (const { key } of await collection.find().toArray())
        if (!entries.has(key)) await collection.deleteOne({ key });
      for (const [key, value] of entries) await collection.replaceOne({ key }, { key, value }, { upsert: true });
    },
  }),
);
