import { addConsul } from "@confstack/consul";
import { addEtcd } from "@confstack/etcd";
import { addMongoDb } from "@confstack/mongodb";
import { MongoClient } from "mongodb";

/** @typedef {import("@confstack/core").ConfigurationBuilder} Builder */

/**
 * Adds each store, from options that can be sent to another process.
 * @satisfies {Record<string, (builder: Builder, options: any) => Builder>}
 */
export const ADDERS = {
  Consul: (builder, options) => addConsul(builder, options),
  etcd: (builder, options) => addEtcd(builder, options),
  // A client for each reader, since twenty threads in a process would measure mostly themselves.
  MongoDB: (builder, { url, ...options }) => addMongoDb(builder, { client: new MongoClient(url), ...options }),
};
