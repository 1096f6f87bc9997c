import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** A loopback relay in front of a server. Without one, or once frozen, its connections stay open and say nothing. */
export async function startRelay(serverUrl) {
  const sockets = new Set();
  const relay = { accepted: 0, open: 0 };
  const track = (socket) => sockets.add(socket.on("error", () => {})) && socket;
  const url = new URL(serverUrl ?? "postgres://me:canary@127.0.0.1/db");
  const target = serverUrl && { host: url.hostname, port: Number(url.port) };
  const server = createServer((client) => {
    relay.accepted++;
    relay.open++;
    const upstream = target && track(connect(target));
    if (upstream) client.pipe(upstream).pipe(client);
    track(client.resume()).on("close", () => {
      relay.open--;
      upstream?.destroy();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const cut = () => {
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    cut();
    server.close();
  });
  url.host = `127.0.0.1:${server.address().port}`;
  const freeze = () => {
    for (const socket of sockets) socket.unpipe().resume();
  };
  return Object.assign(relay, { url: url.href, freeze, cut });
}
