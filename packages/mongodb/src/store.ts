import { isDeepStrictEqual } from "node:util";
import { ConfigurationError, errorField, reasonOf } from "@confstack/core";
import type { RemoteStore, RetryAdvice, WatchContext } from "@confstack/remote";
import { connectDirectly } from "./connection.js";
import { identityOf } from "./identity.js";
import { type MongoDbOptions, toQuery } from "./options.js";
import { connectInThread } from "./thread.js";

const CHECK_LOGIN = "Check the user, the password and authSource.";
const CHECK_RIGHTS = "The user needs find on the collection, and changeStream too for reloadOnChange.";
const REMEDIES = new Map<unknown, string>([
  [2, "Check the filter."],
  [13, CHECK_RIGHTS],
  [18, CHECK_LOGIN],
]);
// Atlas has this one code for a wrong password, missing rights and its limits.
const ATLAS_ERROR = 8000;
// Cosmos DB refuses a stream of our kind, and DocumentDB any stream until they are turned on.
const STREAMS_REFUSED: readonly unknown[] = [2, 136];

/** Marks an error whose code means something else when it answers a query. */
class StreamsRefused extends Error {}

function remedyFor(error: unknown): string | undefined {
  if (error instanceof StreamsRefused) return "The collection is polled for as long as it gives no change stream.";
  const code = errorField(error, "code");
  if (code !== ATLAS_ERROR) return REMEDIES.get(code);
  if (/not allowed|not authorized/i.test(reasonOf(error))) return CHECK_RIGHTS;
  return /auth/i.test(reasonOf(error)) ? CHECK_LOGIN : undefined;
}

function classify(error: unknown): RetryAdvice | undefined {
  const remedy = remedyFor(error);
  return remedy ? { retry: false, remedy } : undefined;
}

export function createStore(options: MongoDbOptions): RemoteStore {
  const query = toQuery(options);
  const { source: name } = query;
  const { client, url = "", clientOptions } = options;
  const connection = client ? connectDirectly(() => client, query) : connectInThread(url, clientOptions, query);
  const watch = (context: WatchContext) =>
    connection.watch(context).catch((error) => {
      const code = errorField(error, "code");
      throw STREAMS_REFUSED.includes(code) ? Object.assign(new StreamsRefused(reasonOf(error)), { code }) : error;
    });
  return {
    name,
    emptyRemedy: "Check the database, collection and filter.",
    identity: () => identityOf(options, query),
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
    watch: options.reloadOnChange ? watch : undefined,
    classify,
    dispose: connection.close,
  };
}
