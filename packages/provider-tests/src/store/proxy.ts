import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { onTestFinished } from "vitest";
import type { Faults } from "./contract.js";

/** Starts a TCP proxy on 127.0.0.1 in front of a server, for the rest of the running test. */
export async function startProxy(server: { host: string; port: number }): Promise<Faults & { readonly port: number }> {
  const sockets = new Set<Socket>();
  const held: (() => void)[] = [];
  let fault: "reset" | "hang" | undefined;
  let isHanging = false;

  function relay(from: Socket, to: Socket): void {
    const pass = (step: () => void) => (fault === "hang" ? held.push(step) : step());
    sockets.add(from);
    from.on("data", (chunk) => pass(() => to.write(chunk)));
    from.on("error", () => {});
    from.on("close", () => {
      sockets.delete(from);
      pass(() => to.destroySoon());
    });
  }

  const proxy = createServer({ noDelay: true }, (client) => {
    if (fault === "reset") return void client.resetAndDestroy();
    const upstream = connect({ host: server.host, port: server.port, noDelay: true });
    relay(client, upstream);
    relay(upstream, client);
    // Either the request or its answer may be the one that is held.
    for (const socket of [client, upstream]) socket.on("data", () => (isHanging = fault === "hang"));
  });

  function setFault(next?: "reset" | "hang"): void {
    fault = next;
    if (fault === "hang") return;
    isHanging = false;
    if (fault === "reset") for (const socket of sockets) socket.destroy();
    for (const step of held.splice(0)) step();
  }

  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    proxy.close();
    setFault("reset");
  });
  return { port: (proxy.address() as AddressInfo).port, setFault, isHanging: () => isHanging };
}
