import { connect, createServer } from "node:net";
import { listen } from "./processes.js";

/**
 * Relays the traffic between etcd's members, so that one can be cut off while its clients still reach it.
 * @param {number[]} peerPorts
 */
export async function startPeerNetwork(peerPorts) {
  /** @type {Set<{ from: string | undefined, to: number, close(): void }>} */
  const links = new Set();
  /** @type {{ position: number, id: string } | undefined} */
  let isolated;

  function enforce() {
    for (const link of links)
      if (isolated && (link.to === isolated.position || link.from === isolated.id)) link.close();
  }

  const relays = peerPorts.map((port, to) =>
    createServer((caller) => {
      const member = connect(port, "127.0.0.1");
      const link = {
        from: /** @type {string | undefined} */ (undefined),
        to,
        close() {
          links.delete(link);
          for (const socket of [caller, member]) socket.destroy();
        },
      };
      links.add(link);
      caller.on("data", (chunk) => {
        // Every Raft request names its sender.
        link.from ??= /^X-Server-From: (\w+)/im.exec(chunk.toString("latin1"))?.[1];
        enforce();
      });
      for (const socket of [caller, member]) socket.on("error", link.close).on("close", link.close);
      caller.pipe(member).pipe(caller);
    }),
  );

  return {
    ports: await Promise.all(relays.map(listen)),
    /** @param {typeof isolated} member The one to cut off, with its id in hexadecimal, or nothing to mend the network. */
    isolate(member) {
      isolated = member;
      enforce();
    },
    dispose() {
      for (const link of links) link.close();
      for (const relay of relays) relay.close();
    },
  };
}
