import type { Worker } from "node:worker_threads";
import type { WatchContext } from "@confstack/remote";
import type { MongoClientOptions } from "mongodb";
import type { Connection } from "./connection.js";
import { loadDriver, type Reply, type Request, type Setup, unpackError } from "./messages.js";
import { type Query, refuse } from "./options.js";
import type { Save } from "./saving.js";

interface Call extends Partial<WatchContext> {
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

const GOODBYE_TIMEOUT = 500;

/** Whether a copy of the value would be the same, which for an ObjectId it would not. */
function isPlain(value: unknown): boolean {
  if (typeof value === "function") return false;
  if (typeof value !== "object" || value === null || value instanceof Date || value instanceof RegExp) return true;
  const isLiteral = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return isLiteral && Object.values(value).every(isPlain);
}

async function startWorker(url: string, clientOptions: MongoClientOptions | undefined, { filter, ...query }: Query) {
  const threads = await import("node:worker_threads");
  const portable = isPlain(filter) ? filter : (await loadDriver()).BSON.serialize(filter, { ignoreUndefined: false });
  const workerData: Setup = { url, clientOptions, query, filter: portable };
  const { existsSync } = await import("node:fs");
  const file = import.meta.url && new URL("./confstack-mongodb-worker.js", import.meta.url);
  if (!file || !existsSync(file))
    throw refuse("url does not work in a bundle. Pass client, or leave this package out of it");
  // The app's flags are not for this thread: --input-type, for one, would stop it from starting.
  return new threads.Worker(file, { workerData, execArgv: [] });
}

/**
 * Runs the driver in a worker thread. Its sockets and monitor timers hold the thread that they run in,
 * and it has no way to release them; but a whole worker can be unreferenced.
 */
export function connectInThread(url: string, clientOptions: MongoClientOptions | undefined, query: Query): Connection {
  try {
    structuredClone(clientOptions);
  } catch {
    throw refuse("clientOptions must be plain data. For a callback, make the MongoClient yourself and pass client");
  }
  const calls = new Map<number, Call>();
  let running: Promise<Worker> | undefined;
  let lastId = 0;

  function receive(reply: Reply): void {
    const call = calls.get(reply.id);
    if (reply.event === "done") call?.resolve(reply.result);
    else if (reply.event === "failed") call?.reject(unpackError(reply.error));
    else call?.[reply.event]?.();
  }

  async function start(): Promise<Worker> {
    const worker = await startWorker(url, clientOptions, query);
    let reason = new Error("the driver's thread stopped");
    worker.on("message", receive);
    worker.on("error", (error: Error) => {
      reason = error;
    });
    worker.on("exit", () => {
      running = undefined;
      for (const call of calls.values()) call.reject(reason);
    });
    worker.unref();
    return worker;
  }

  async function call<Result>(
    action: Request["action"],
    context: Partial<WatchContext> & { signal: AbortSignal },
    save?: Save,
  ) {
    const { signal } = context;
    signal.throwIfAborted();
    running ??= start();
    const worker = await running;
    signal.throwIfAborted();
    const id = ++lastId;
    const abort = () => {
      worker.postMessage({ id, action: "abort" } satisfies Request);
      calls.get(id)?.reject(signal.reason);
    };
    signal.addEventListener("abort", abort);
    try {
      return (await new Promise((resolve, reject) => {
        calls.set(id, { ...context, resolve, reject });
        worker.postMessage({ id, action, save } satisfies Request);
      })) as Result;
    } finally {
      calls.delete(id);
      signal.removeEventListener("abort", abort);
    }
  }

  return {
    read: (signal) => call("read", { signal }),
    watch: (context) => call("watch", context),
    write: (save, signal) => call("write", { signal }, save),
    async close() {
      const worker = await running?.catch(() => undefined);
      if (!worker) return;
      // Ending sessions and cursors is a courtesy to the server. Stopping the thread closes the sockets in any case.
      await call("close", {
        signal: AbortSignal.timeout(Math.ceil(Math.min(query.timeout / 4, GOODBYE_TIMEOUT))),
      }).catch(() => {});
      await worker.terminate();
    },
  };
}
