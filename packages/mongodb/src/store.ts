import { isDeepStrictEqual } from "node:util";
import { ConfigurationError } from "@confstack/core";
import type { RemoteStore, RetryAdvice } from "@confstack/remote";
import { connectDirectly } from "./connection.js";
import { type MongoDbOptions, toQuery } from "./options.js";
import { connectInThread } from "./thread.js";

const REMEDIES = new Map([
  [2, "Check the filter."],
  [13, "The user needs find on the collection, and changeStream too for reloadOnChange."],
  [18, "Check the user, the password and authSource."],
]);

function classify(error: unknown): RetryAdvice | undefined {
  const remedy = REMEDIES.get(Object(error).code);
  return remedy ? { retry: false, remedy } : undefined;
}

export function createStore(options: MongoDbOptions): RemoteStore {
  const query = toQuery(options);
  const { source: name } = query;
  const { client, url = "", clientOptions } = options;
  const connection = client ? connectDirectly(() => client, query) : connectInThread(url, clientOptions, query);
  return {
    name,
    credentials: [url, clientOptions?.auth?.password, clientOptions?.proxyPassword],
    async read({ signal, previous }) {
      const found = await connection.read(signal);
      if (!found && !previous && !options.optional) {
        const message = `${name}: no document matches. Check the database, collection and filter, or set optional.`;
        throw new ConfigurationError("STORE_NOT_FOUND", message);
      }
      const data = found ?? new Map();
      return previous && isDeepStrictEqual(data, previous.data) ? previous : { data };
    },
    watch: options.reloadOnChange ? connection.watch : undefined,
    classify,
    dispose: connection.close,
  };
}
