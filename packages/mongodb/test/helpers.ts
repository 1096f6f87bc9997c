import { ConfigurationBuilder } from "@confstack/core";
import { addMongoDb } from "@confstack/mongodb";
import { openerFor, QUICK } from "@confstack/testing/store-suite";
import { MongoClient } from "mongodb";
import { onTestFinished } from "vitest";

export const build = openerFor(ConfigurationBuilder, addMongoDb);

export function clientFor(url, options = {}) {
  const client = new MongoClient(url, options);
  onTestFinished(() => client.close());
  return client;
}

export const openByUrl = (server, options = {}) => build({ ...server.options, ...QUICK, ...options });

export const openByClient = (server, options = {}) =>
  build({ client: clientFor(server.url), collection: "settings", ...QUICK, ...options });
