// The thread that runs the driver for a url. The long name keeps it from being mistaken for a file beside a bundle.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { MongoClient } from "mongodb";
import { unlessTlsFails } from "./certificates.js";
import { type Connection, connectDirectly } from "./connection.js";
import { isLoggedOut } from "./failures.js";
import { loadDriver, packError, type Reply, type Request, type Setup } from "./messages.js";
import { refuse } from "./options.js";
import { idleWait } from "./stream.js";

const { url, clientOptions, query, filter }: Setup = workerData;
const port = parentPort as MessagePort;
const calls = new Map<number, AbortController>();
let client: Promise<MongoClient> | undefined;
let connection: Promise<Connection> | undefined;

async function openClient(): Promise<MongoClient> {
  const { MongoClient } = await loadDriver();
  const defaults = {
    // Just short of the call's timeout, so that the driver gets to say why it found no server.
    serverSelectionTimeoutMS: Math.ceil(query.timeout * 0.8),
    socketTimeoutMS: Math.ceil(Math.min(idleWait(query.timeout) + query.timeout * 2, 2 ** 31 - 1)),
    connectTimeoutMS: Math.ceil(query.timeout),
    // Or connecting would wait for a primary. Each call says for itself where it must go.
    readPreference: "primaryPreferred",
  };
  // The driver would let these win over the connection string's.
  const unsaid = Object.entries(defaults).filter(([name]) => !new RegExp(`[?&]${name}=`, "i").test(url));
  let made: MongoClient;
  try {
    made = new MongoClient(url, { ...Object.fromEntries(unsaid), ...clientOptions });
  } catch {
    // The driver's message may quote any part of the URL.
    throw refuse("the driver rejects url or clientOptions. Check the option names, and percent-encode the password");
  }
  return unlessTlsFails(made, made.connect()).catch(async (error) => {
    await made.close();
    throw error;
  });
}

// A client whose first connect failed is not used again.
function getClient(): Promise<MongoClient> {
  client ??= openClient().catch((error) => {
    client = undefined;
    throw error;
  });
  return client;
}

async function connect(): Promise<Connection> {
  const { BSON } = await loadDriver();
  const exact = { promoteValues: false, bsonRegExp: true };
  return connectDirectly(getClient, {
    ...query,
    filter: filter instanceof Uint8Array ? BSON.deserialize(filter, exact) : filter,
  });
}

async function perform({ id, action, save }: Request, signal: AbortSignal): Promise<unknown> {
  if (action === "close") return (await client)?.close();
  connection ??= connect();
  const { read, write, watch } = await connection;
  if (action === "read") return read(signal);
  if (save) return write(save, signal);
  const tell = (event: "ready" | "changed") => () => send({ id, event });
  return watch({ signal, ready: tell("ready"), changed: tell("changed") });
}

/** The server logs out the connections of a user that is dropped, and the driver never logs them in again. */
async function performLoggedIn(request: Request, signal: AbortSignal): Promise<unknown> {
  const used = client;
  try {
    return await perform(request, signal);
  } catch (error) {
    if (!used || !isLoggedOut(error)) throw error;
    if (client === used) {
      client = undefined;
      used.then((stale) => stale.close()).catch(() => {});
    }
    return perform(request, signal);
  }
}

const send = (reply: Reply) => port.postMessage(reply);

port.on("message", (request: Request) => {
  const { id } = request;
  if (request.action === "abort") return calls.get(id)?.abort();
  const controller = new AbortController();
  calls.set(id, controller);
  performLoggedIn(request, controller.signal)
    .then((result) => send({ id, event: "done", result }))
    .catch((error) => send({ id, event: "failed", error: packError(error) }))
    .finally(() => calls.delete(id));
});
