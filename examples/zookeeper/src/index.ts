import { promisify } from "node:util";
import { type ConfigurationBuilder, ConfigurationError, errorField } from "@confstack/core";
import {
  addRemote,
  keyValuesToData,
  type OptionsOrFactory,
  type RemoteOptions,
  type RemoteStore,
} from "@confstack/remote";
import type { Client } from "node-zookeeper-client";
import { openSession, type Session } from "./session.js";

export interface ZooKeeperOptions extends RemoteOptions {
  /** As in `zk1:2181,zk2:2181`. */
  readonly servers: string;
  /** The node whose descendants are the settings, as in `/shop`. */
  readonly path: string;
  readonly sessionTimeout?: number;
}

/** Reads a node and all below it. A watch fires once and for one node, so every read sets them all again. */
async function readTree(client: Client, key: string, watcher: () => void): Promise<{ key: string; value: Buffer }[]> {
  const [children, value] = await Promise.all([
    promisify<string[]>((done) => client.getChildren(key, watcher, done))(),
    promisify<Buffer | undefined>((done) => client.getData(key, watcher, done))(),
  ]);
  const below = await Promise.all(children.sort().map((child) => readTree(client, `${key}/${child}`, watcher)));
  const isFolder = !value || (!value.length && children.length > 0);
  return isFolder ? below.flat() : [{ key, value }, ...below.flat()];
}

function createStore({ servers, path, sessionTimeout }: ZooKeeperOptions): RemoteStore {
  if (!servers || !/^(\/(?!\.\.?(\/|$))[^/]+)+$/.test(path)) {
    throw new ConfigurationError("INVALID_ARGUMENT", 'addZooKeeper needs servers, and a path such as "/shop".');
  }
  const name = `ZooKeeper ${servers}${path}`;
  let current: Session | undefined;
  let events = 0;
  let cue: (() => void) | undefined;

  function watcher() {
    events++;
    cue?.();
  }

  /** Reads and the watch share a session, since a watch belongs to the session whose read set it. */
  async function connect(): Promise<Session> {
    const session = current?.isOpen() ? current : openSession(servers, sessionTimeout);
    current = session;
    await session.connected;
    return session;
  }

  return {
    name,
    // The client does not notice a server that has gone silent, but a poll does.
    defaults: { pollInterval: 30_000 },
    async read({ signal }) {
      const { client } = await connect();
      // An event comes before the data that it announces. So a pass without one has no half of a transaction.
      for (;;) {
        const before = events;
        const exists = await promisify<unknown>((done) => client.exists(path, watcher, done))();
        const nodes = await (exists ? readTree(client, path, watcher) : Promise.resolve([])).catch((error) => {
          if (error.name !== "NO_NODE") throw error;
        });
        if (nodes && events === before) return { data: keyValuesToData(nodes, { name, prefix: `${path}/` }) };
        signal.throwIfAborted();
      }
    },
    async watch({ ready, changed }) {
      const session = await connect();
      cue = changed;
      ready();
      await session.ended;
    },
    classify: (error) => ({ retry: errorField(error, "name") !== "NO_AUTH" }),
    onTimeout: () => current?.end(),
    dispose: () => current?.end(),
  };
}

/** Adds the nodes below `path`, and follows their changes. */
export function addZooKeeper<Builder extends ConfigurationBuilder>(
  builder: Builder,
  options: OptionsOrFactory<ZooKeeperOptions>,
): Builder {
  return addRemote(builder, options, createStore);
}
