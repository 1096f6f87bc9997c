import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:https";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/**
 * @typedef {{ status?: number, headers?: Record<string, string>, body?: unknown } | "hang" | "reset"} Reply
 *
 * @typedef {object} Request
 * @property {string | undefined} method
 * @property {import("node:http").IncomingHttpHeaders} headers
 * @property {string} target
 * @property {string} path
 * @property {URLSearchParams} query
 * @property {{ value?: string, attributes?: object }} body
 * @property {number} at
 * @property {number} [status] Once it has been answered.
 *
 * @typedef {object} Server
 * @property {string} url
 * @property {Request[]} requests
 * @property {((request: Request) => Reply | undefined | Promise<Reply | undefined>) | undefined} fault
 * @property {number} hanging
 */

export const TOKEN = "fake-bearer-canary";

/** Always gives `TOKEN`, and asks no one for it. */
export const credential = { getToken: async () => ({ token: TOKEN, expiresOnTimestamp: Date.now() + 3_600_000 }) };

// The SDKs send tokens only over TLS. The key is made for this run and never written to disk.
const pem = execFileSync(
  "openssl",
  [
    ...["req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-days", "1"],
    ...["-subj", "/CN=loopback", "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", "-"],
  ],
  { encoding: "utf8", stdio: "pipe" },
);

/** SDK options that trust the loopback servers. */
export const clientOptions = { tlsOptions: { ca: pem.slice(pem.indexOf("-----BEGIN CERTIFICATE")) } };

/**
 * An HTTPS server on loopback, closed when the test ends. `answer(request)` returns `{ status, headers, body }`.
 * Set `fault` to a function of the request that returns another such reply, `"hang"`, `"reset"` or nothing.
 * @param {(request: Request) => Reply} answer
 */
export async function startAzureServer(answer) {
  /** @type {Server} */
  const state = { url: "", requests: [], fault: undefined, hanging: 0 };
  const server = createServer({ key: pem, cert: pem }, async (incoming, response) => {
    const { method, headers, url: target = "/" } = incoming;
    const { pathname, searchParams } = new URL(target, state.url);
    // Parameter names match without case: the App Configuration SDK answers a link's `after` with `After`.
    const query = new URLSearchParams();
    for (const [name, value] of searchParams) query.append(name.toLowerCase(), value);
    const sent = await text(incoming).catch(() => "");
    const body = JSON.parse(sent || "{}");
    /** @type {Request} */
    const request = { method, headers, target, path: pathname, query, body, at: performance.now() };
    state.requests.push(request);
    const reply = (await state.fault?.(request)) ?? answer(request);
    if (reply === "reset") return incoming.socket.destroy();
    if (reply === "hang") {
      state.hanging++;
      return response.once("close", () => state.hanging--);
    }
    request.status = reply.status ?? 200;
    response.writeHead(request.status, { "content-type": "application/json; charset=utf-8", ...reply.headers });
    response.end(typeof reply.body === "string" ? reply.body : JSON.stringify(reply.body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  state.url = `https://127.0.0.1:${port}`;
  onTestFinished(() => void server.close().closeAllConnections());
  return state;
}

/**
 * The parts of a `testStore` fixture that all of these servers share.
 * @param {Server} server
 */
export const outageControls = (server) => ({
  /** @param {Reply} [fault] */
  setFault(fault) {
    server.fault = () => fault;
  },
  isHanging: () => server.hanging > 0,
});
