import { errorField } from "@confstack/core";
import type { WatchContext } from "@confstack/remote";
import type { ChangeStream, MongoClient, Timestamp } from "mongodb";
import { type Clock, describeDeployment } from "./deployment.js";
import { collectionOf, type Query } from "./options.js";

// A standalone server; a server without the stage or the command; a view; the admin, config and local databases.
const CANNOT_STREAM: readonly unknown[] = [40573, 40324, 115, 166, 73];

/** How long the server may hold a stream's request before it answers that nothing happened. */
export const idleWait = (timeout: number) => Math.ceil(Math.min(timeout / 2, 5000));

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

// By the value's own class, because a user's client may bring its own copy of the BSON library.
const justAfter = (time: Timestamp) =>
  new (time.constructor as typeof Timestamp)({ t: time.high >>> 0, i: (time.low >>> 0) + 1 });

// An event is only a cue to read again, and each new stream is followed by a read. So no resume token is kept.
async function follow(stream: ChangeStream, { timeout }: Query, clock: Clock, context: WatchContext) {
  const { signal, ready, changed } = context;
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
      clock.advance(errorField(event, "clusterTime") as Timestamp | undefined);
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

/** Returns a function that holds a change stream open on the primary. A secondary's would lag as its member does. */
export function createWatcher(query: Query, clock: Clock) {
  let isStarting = true;
  return async (client: MongoClient, context: WatchContext): Promise<"unsupported" | undefined> => {
    const { signal } = context;
    if (isStarting) {
      isStarting = false;
      // The start need not wait for an election. The stream brings another read when it opens.
      if ((await describeDeployment(client, "primaryPreferred", signal)).lacksPrimary) context.ready();
    }
    const { committedAt } = await describeDeployment(client, "primary", signal);
    signal.throwIfAborted();
    // Left to itself, a stream starts after the newest write. One that is not yet committed, the read misses as well.
    clock.advance(committedAt);
    const stream = collectionOf(client, query).watch([{ $project: { operationType: 1, clusterTime: 1 } }], {
      readPreference: "primary",
      maxAwaitTimeMS: idleWait(query.timeout),
      ...(committedAt && { startAtOperationTime: justAfter(committedAt) }),
    });
    return follow(stream, query, clock, context);
  };
}
