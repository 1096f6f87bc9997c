import { errorField } from "@confstack/core";
import type { WatchContext } from "@confstack/remote";
import type { ChangeStream, Collection, FindOptions, MongoClient } from "mongodb";
import { type Settings, toSettings } from "./documents.js";
import type { Query } from "./options.js";

/** One query on one client, in this thread or in another. */
export interface Connection {
  read(signal: AbortSignal): Promise<Settings | undefined>;
  watch(context: WatchContext): Promise<"unsupported" | undefined>;
  close?(): Promise<void>;
}

// Spelled out, so that the settings of a user's client cannot change what is read.
const READING: FindOptions = {
  raw: false,
  promoteValues: true,
  promoteLongs: true,
  promoteBuffers: false,
  useBigInt64: false,
  bsonRegExp: true,
  ignoreUndefined: false,
  // A secondary may not yet have the write that the stream announced.
  readPreference: "primaryPreferred",
};

// A standalone server; a server without the stage or the command; a view; the admin, config and local databases.
const CANNOT_STREAM: readonly unknown[] = [40573, 40324, 115, 166, 73];

/** How long the server may hold a stream's request before it answers that nothing happened. */
export const idleWait = (timeout: number) => Math.ceil(Math.min(timeout / 2, 5000));

async function read(collection: Collection, query: Query, signal: AbortSignal): Promise<Settings | undefined> {
  const limit = query.layout === "document" ? 2 : undefined;
  const options = { ...READING, limit, maxTimeMS: Math.ceil(query.timeout), signal };
  return toSettings(await collection.find(query.filter, options).toArray(), query);
}

// A connection that dies without a word would otherwise leave the stream waiting for good.
function nextWithin(stream: ChangeStream, limit: number): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const silent = () => reject(new Error(`the change stream gave no answer within ${limit} ms`));
    const timer = setTimeout(silent, Math.min(limit, 2 ** 31 - 1)).unref();
    stream
      .tryNext()
      .finally(() => clearTimeout(timer))
      .then(resolve, reject);
  });
}

// An event is only a cue to read again, and each new stream is followed by a read. So no resume token is kept.
async function watch(collection: Collection, { timeout }: Query, { signal, ready, changed }: WatchContext) {
  signal.throwIfAborted();
  const stream = collection.watch([{ $project: { operationType: 1 } }], { maxAwaitTimeMS: idleWait(timeout) });
  const close = () => void stream.close().catch(() => {});
  let isReady = false;
  const opened = () => {
    if (!isReady) ready();
    isReady = true;
  };
  // The first token comes with the opening answer, a whole idle wait before the first tryNext() resolves.
  stream.once("resumeTokenChanged", opened);
  signal.addEventListener("abort", close);
  try {
    do {
      const event = await nextWithin(stream, idleWait(timeout) + timeout);
      opened();
      if (event) changed();
      if (errorField(event, "operationType") === "invalidate") break;
    } while (!stream.closed && !signal.aborted);
    return undefined;
  } catch (error) {
    if (CANNOT_STREAM.includes(errorField(error, "code"))) return "unsupported";
    throw error;
  } finally {
    signal.removeEventListener("abort", close);
    close();
  }
}

export function connectDirectly(getClient: () => MongoClient | Promise<MongoClient>, query: Query): Connection {
  const collection = async () => (await getClient()).db(query.database).collection(query.collection);
  return {
    read: async (signal) => read(await collection(), query, signal),
    watch: async (context) => watch(await collection(), query, context),
  };
}
