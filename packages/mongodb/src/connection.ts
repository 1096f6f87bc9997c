import { errorField } from "@confstack/core";
import type { WatchContext } from "@confstack/remote";
import type { MongoClient } from "mongodb";
import { unlessTlsFails } from "./certificates.js";
import { createClock } from "./deployment.js";
import { type Settings, toSettings } from "./documents.js";
import type { Query } from "./options.js";
import { createReader } from "./reading.js";
import { type Save, save } from "./saving.js";
import { createWatcher } from "./stream.js";

/** One query on one client, in this thread or in another. */
export interface Connection {
  read(signal: AbortSignal): Promise<Settings | undefined>;
  watch(context: WatchContext): Promise<"unsupported" | undefined>;
  write(what: Save, signal: AbortSignal): Promise<"conflict" | undefined>;
  close?(): Promise<void>;
}

const isClosed = (error: unknown) => errorField(error, "name") === "MongoTopologyClosedError";

/**
 * A client whose first connection failed stays closed until it is told to connect. One that its owner has closed
 * must stay so, and answers a further command with another error.
 */
async function reconnect(client: MongoClient): Promise<void> {
  try {
    await client.db("admin").command({ ping: 1 });
  } catch (error) {
    if (!isClosed(error)) throw error;
    await client.connect();
  }
}

export function connectDirectly(getClient: () => MongoClient | Promise<MongoClient>, query: Query): Connection {
  const clock = createClock();
  const read = createReader(query, clock);
  const watch = createWatcher(query, clock);
  async function withClient<Result>(work: (client: MongoClient) => Promise<Result>): Promise<Result> {
    const client = await getClient();
    const attempt = work(client).catch(async (error) => {
      if (!isClosed(error)) throw error;
      await reconnect(client);
      return work(client);
    });
    return unlessTlsFails(client, attempt);
  }
  return {
    read: async (signal) => toSettings(await withClient((client) => read(client, signal)), query),
    watch: (context) => withClient((client) => watch(client, context)),
    write: (what, signal) => withClient((client) => save(what, { client, query, clock, signal })),
  };
}
