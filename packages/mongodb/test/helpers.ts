import { randomUUID } from "node:crypto";
import { startMongoDb } from "@confstack/cloud/mongodb";
import { ConfigurationBuilder } from "@confstack/core";
import { addMongoDb } from "@confstack/mongodb";
import { startProxy } from "@confstack/provider-tests";
import { openerFor, QUICK } from "@confstack/testing/store-suite";
import { MongoClient } from "mongodb";
import { onTestFinished } from "vitest";

/** Servers that tests share, each in a collection of its own. The first is a replica set of one. */
export const REPLICA_SET = process.env.CONFSTACK_TEST_MONGODB_URL;
export const STANDALONE = process.env.CONFSTACK_TEST_MONGODB_STANDALONE_URL;
/** For the tests that start, and harm, servers of their own. */
export const PROGRAM = process.env.CONFSTACK_TEST_MONGODB_PROGRAM;

export const open = openerFor(ConfigurationBuilder, addMongoDb);

/** Opens a configuration, and collects its errors. */
export async function follow(options) {
  const config = await open({ ...QUICK, reloadOnChange: true, ...options });
  const errors = [];
  config.onError((error) => errors.push(error));
  return { config, errors };
}

export function clientFor(url, options = {}) {
  const client = new MongoClient(url, options);
  onTestFinished(() => client.close());
  return client;
}

/** A collection of this test's own. `byUrl` and `byClient` are the two ways to give it to `addMongoDb`. */
export async function useCollection(documents = [], url = REPLICA_SET) {
  const client = clientFor(url);
  const name = `confstack-test-${randomUUID()}`;
  const collection = client.db().collection(name, { writeConcern: { w: "majority" } });
  if (documents.length) await collection.insertMany(documents);
  return {
    client,
    collection,
    byUrl: { url, collection: name },
    byClient: { client, collection: name },
    read: () => collection.find({}, { projection: { _id: 0 } }).toArray(),
  };
}

/** A proxy in front of a single server, and a URL that keeps the driver from going round it. */
export async function behindProxy(url) {
  const { port, ...faults } = await startProxy({ host: "127.0.0.1", port: Number(new URL(url).port) });
  return { ...faults, url: `mongodb://127.0.0.1:${port}${new URL(url).pathname}?directConnection=true` };
}

export async function useDeployment(options) {
  const deployment = await startMongoDb(PROGRAM, options);
  onTestFinished(deployment.dispose);
  return deployment;
}
