import { isDeepStrictEqual } from "node:util";
import { ConfigurationError } from "@confstack/core";
import type { RemoteStore, WatchContext } from "@confstack/remote";
import { connectDirectly } from "./connection.js";
import type { Settings } from "./documents.js";
import { classify, markIfStreamsRefused } from "./failures.js";
import { identityOf } from "./identity.js";
import { type MongoDbOptions, toQuery } from "./options.js";
import { connectInThread } from "./thread.js";

export function createStore(options: MongoDbOptions): RemoteStore {
  const query = toQuery(options);
  const { source: name } = query;
  const { client, url = "", clientOptions } = options;
  const connection = client ? connectDirectly(() => client, query) : connectInThread(url, clientOptions, query);
  const watch = (context: WatchContext) =>
    connection.watch(context).catch((error) => {
      throw markIfStreamsRefused(error);
    });
  return {
    name,
    emptyRemedy: "Check the database, collection and filter.",
    identity: () => identityOf(options, query),
    credentials: [url, clientOptions?.auth?.password, clientOptions?.proxyPassword],
    async read({ signal, previous }) {
      const found = await connection.read(signal);
      if (!found && !previous && !options.optional && options.whenEmpty !== "allow") {
        const message = `${name}: no document matches. Check the database, collection and filter, or set optional.`;
        throw new ConfigurationError("STORE_NOT_FOUND", message);
      }
      const data = found ?? new Map();
      return previous && isDeepStrictEqual(data, previous.data) ? previous : { data };
    },
    watch: options.reloadOnChange ? watch : undefined,
    write: (changes, { basis, signal }) => connection.write({ changes, basis: basis.data as Settings }, signal),
    yieldsSaves: true,
    classify,
    dispose: connection.close,
  };
}
