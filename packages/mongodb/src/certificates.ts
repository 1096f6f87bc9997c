import { errorField } from "@confstack/core";
import type { MongoClient, ServerHeartbeatFailedEvent } from "mongodb";

// Either side has turned down the other's certificate, or ours cannot be read.
const TLS_REFUSAL = /CERT|UNKNOWN_CA|UNABLE_TO_VERIFY|^ERR_OSSL/;

export const isTlsRefusal = (error: unknown): boolean => TLS_REFUSAL.test(`${errorField(error, "code")}`);

type Listener = (event: ServerHeartbeatFailedEvent) => void;

// One listener on each client, which any number of stores may share.
const listenersOf = new WeakMap<MongoClient, Set<Listener>>();

function onFailedHeartbeat(client: MongoClient, listener: Listener): () => void {
  const listeners = listenersOf.get(client) ?? new Set();
  if (!listenersOf.has(client)) {
    listenersOf.set(client, listeners);
    client.on("serverHeartbeatFailed", (event) => {
      for (const tell of listeners) tell(event);
    });
  }
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/**
 * Settles as the work does, or rejects as soon as TLS has failed with every host. The driver would go on looking
 * for a server until its time was up, which cannot be told from an outage.
 */
export function unlessTlsFails<Result>(client: MongoClient, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const failed = new Set<string>();
    const stop = onFailedHeartbeat(client, ({ connectionId: host, failure }) => {
      const refusal = [failure, failure.cause].find(isTlsRefusal);
      if (refusal && failed.add(host).size >= client.options.hosts.length) reject(refusal);
    });
    work.then(resolve, reject).finally(stop);
  });
}
