import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { text } from "node:stream/consumers";
import { startEtcd } from "@confstack/cloud/etcd";
import { adminFor, base64, rangeOf } from "@confstack/cloud/etcd-admin";
import { ConfigurationBuilder } from "@confstack/core";
import { addEtcd } from "@confstack/etcd";
import { openerFor, QUICK } from "@confstack/testing/store-suite";
import { onTestFinished } from "vitest";

/** The members of a cluster that tests share, each in a folder of its own. */
export const URLS = process.env.CONFSTACK_TEST_ETCD_URLS?.split(",");
/** For the tests that start, and harm, a cluster of their own. */
export const PROGRAM = process.env.CONFSTACK_TEST_ETCD_PROGRAM;

export const open = openerFor(ConfigurationBuilder, addEtcd);

/** Opens a configuration, and collects its errors and each generation's changed keys. */
export async function follow(options) {
  const config = await open({ ...QUICK, reloadOnChange: true, ...options });
  const errors = [];
  const changes = [];
  config.onError((error) => errors.push(error));
  config.onChange((keys) => changes.push(keys.toSorted()));
  return { config, errors, changes };
}

/** A folder of this test's own on the shared cluster. Keys are given and read without its prefix. */
export async function useFolder(values = {}) {
  const admin = adminFor(URLS[0]);
  const prefix = `confstack-test/${randomUUID()}/`;
  async function write(next) {
    const entries = Object.entries(next).map(([key, value]) => [prefix + key, value]);
    for (let at = 0; at < entries.length; at += 128) await admin.write(Object.fromEntries(entries.slice(at, at + 128)));
  }
  const read = () => admin.read(prefix);
  const gone = async () => Object.fromEntries(Object.keys(await read()).map((key) => [key, undefined]));
  onTestFinished(() => admin.call("kv/deleterange", rangeOf(prefix)));
  await write(values);
  return {
    admin,
    prefix,
    options: { urls: URLS, prefix },
    read,
    write,
    replace: async (next) => write({ ...(await gone()), ...next }),
    revisionOf: async (key) => (await admin.call("kv/range", { key: base64(prefix + key) })).kvs[0].mod_revision,
  };
}

export async function useCluster(options) {
  const cluster = await startEtcd(PROGRAM, options);
  onTestFinished(cluster.dispose);
  return cluster;
}

export const numbered = (count, name = "Key") =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${name}${`${at}`.padStart(5, "0")}`, `${at}`]));

export async function serve(handler) {
  const server = createServer(handler);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

/**
 * Stands before a member. `before(call)` may act first, or return "reset", "hang" or "lose-answer".
 * `rewrite(line, call)` sees each message of an answer, and drops it by returning nothing.
 */
export async function startProxy(upstream) {
  const proxy = { calls: [], answers: 0, hanging: 0, before: undefined, rewrite: undefined };
  const { server, url } = await serve(async (incoming, outgoing) => {
    const call = { path: incoming.url.replace("/v3/", ""), body: JSON.parse(await text(incoming)) };
    proxy.calls.push(call);
    const fault = await proxy.before?.(call);
    if (fault === "reset") return incoming.socket.destroy();
    if (fault === "hang") return proxy.hanging++;
    const { "content-length": _, ...headers } = incoming.headers;
    const onward = request(upstream + incoming.url, { method: "POST", headers, agent: false }, (answer) => {
      if (fault === "lose-answer") return incoming.socket.destroy();
      proxy.answers++;
      outgoing.writeHead(answer.statusCode);
      let rest = "";
      const pass = (line, end) => {
        const rewritten = proxy.rewrite ? proxy.rewrite(line, call) : line;
        if (rewritten) outgoing.write(rewritten + end);
      };
      answer.setEncoding("utf8").on("data", (chunk) => {
        const lines = (rest + chunk).split("\n");
        rest = lines.pop();
        for (const line of lines) pass(line, "\n");
      });
      answer.on("error", () => outgoing.destroy());
      answer.on("end", () => {
        if (rest) pass(rest, "");
        outgoing.end();
      });
    });
    outgoing.on("close", () => onward.destroy());
    onward.on("error", () => outgoing.destroy()).end(JSON.stringify(call.body));
  });
  const count = (path) => proxy.calls.filter((call) => call.path === path).length;
  return Object.assign(proxy, { url, count, cut: () => server.closeAllConnections() });
}
