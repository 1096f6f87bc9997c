import { loadDriver } from "./messages.js";
import type { MongoDbOptions, Query } from "./options.js";

/** The hosts and the default database, without the credentials and settings. */
function placeOf({ url = "", client }: MongoDbOptions): [hosts: string[], database: string | undefined] {
  const [, hosts = "", database] = /^[^/]+\/\/(?:[^@/?]*@)?([^/?]*)\/?([^?]*)/.exec(url) ?? [];
  if (!client) return [hosts.split(",").sort(), database];
  // With a seed list from DNS, `hosts` is filled only once the client has connected.
  const { srvHost, hosts: seeds, dbName } = client.options;
  return [srvHost ? [srvHost] : seeds.map(String).sort(), dbName];
}

/** What a cache is tied to. */
export async function identityOf(options: MongoDbOptions, query: Query) {
  const [hosts, defaultDatabase] = placeOf(options);
  const { database = defaultDatabase, collection, layout, keyField, valueField, filter } = query;
  // Plain JSON would show every regular expression as {}.
  const filterText = Object.keys(filter).length ? (await loadDriver()).BSON.EJSON.stringify(filter) : "";
  return ["mongodb", hosts, database, collection, layout, keyField, valueField, filterText];
}
