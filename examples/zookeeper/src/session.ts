import { once } from "node:events";
import type { Socket } from "node:net";
import zookeeper from "node-zookeeper-client";

/** The client offers no way to unreference its socket or to stop reconnecting, so its version is pinned. */
interface Internals {
  connectionManager: { socket: Socket; connectTimeoutHandler: NodeJS.Timeout; connect(): void };
}

/** One session on one connection. Both end together, so an expired session is never used again. */
export function openSession(servers: string, sessionTimeout = 30_000) {
  const client = zookeeper.createClient(servers, { sessionTimeout });
  const manager = (client as unknown as Internals).connectionManager;
  const lifetime = new AbortController();
  const end = (reason: unknown = new Error("the connection was closed")) => lifetime.abort(reason);
  const ended = once(lifetime.signal, "abort").then(() => Promise.reject(lifetime.signal.reason));
  client.connect();
  manager.connect = () => {};
  // The client makes its socket on the next tick.
  process.nextTick(() => {
    manager.connectTimeoutHandler.unref();
    const socket = manager.socket.unref().on("error", end);
    socket.on("close", () => end());
    ended.catch(() => socket.destroy());
  });
  const connected = Promise.race([once(client, "connected"), ended]);
  return { client, connected, ended, end, isOpen: () => !lifetime.signal.aborted };
}

export type Session = ReturnType<typeof openSession>;
