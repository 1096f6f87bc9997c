import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { onTestFinished } from "vitest";

/** The replicated state that agents share. `index` may be set freely before `wake()`. */
export function createKv(values = {}) {
  const waiting = new Set();
  const kv = {
    values: new Map(Object.entries(values)),
    index: 10n,
    hasLeader: true,
    /** With ACLs on: each token's readable prefixes. */
    tokens: undefined,
    waiting,
    wake() {
      for (const answer of [...waiting]) answer();
    },
    put(key, value) {
      if (value === undefined) kv.values.delete(key);
      else kv.values.set(key, value);
      kv.index++;
      kv.wake();
    },
  };
  return kv;
}

function answerRead(kv, url, token, response) {
  if (!kv.hasLeader && !url.searchParams.has("stale")) return reply(500, "No cluster leader")(response);
  const readable = kv.tokens ? kv.tokens.get(token) : [""];
  if (!readable) return reply(403, "ACL not found")(response);
  const path = decodeURIComponent(url.pathname.replace(/^.*?\/v1\/kv\//, ""));
  const matches = [...kv.values].filter(([key]) =>
    url.searchParams.has("recurse") ? key.startsWith(path) : key === path,
  );
  const entries = matches
    .filter(([key]) => readable.some((prefix) => key.startsWith(prefix)))
    .map(([Key, value]) => ({
      Key,
      Flags: 0,
      ModifyIndex: 1,
      Value: value.length ? Buffer.from(value).toString("base64") : null,
    }));
  if (entries.length < matches.length) response.setHeader("X-Consul-Results-Filtered-By-ACLs", "true");
  response.writeHead(entries.length ? 200 : 404, { "X-Consul-Index": `${kv.index}` });
  response.end(entries.length ? JSON.stringify(entries) : "");
}

async function applyTransaction(kv, request, response) {
  for (const { KV } of JSON.parse(Buffer.concat(await request.toArray()))) {
    if (KV.Verb === "set") kv.values.set(KV.Key, Buffer.from(KV.Value, "base64"));
    else for (const key of kv.values.keys()) if (key.startsWith(KV.Key)) kv.values.delete(key);
  }
  kv.index++;
  kv.wake();
  response.end("{}");
}

/** A loopback agent that speaks the KV API. While `fault` is set, that answers in its place. */
export async function startAgent(kv = createKv(), tls = undefined) {
  const agent = { kv, requests: [], fault: undefined };
  const server = (tls ? https : http).createServer(tls ?? {}, (request, response) => {
    if (request.method === "PUT") return applyTransaction(kv, request, response);
    const url = new URL(request.url, agent.url);
    const query = Object.fromEntries(url.searchParams);
    agent.requests.push({ ...query, path: url.pathname, headers: request.headers, at: performance.now() });
    const forget = () => {
      clearTimeout(timer);
      kv.waiting.delete(answer);
    };
    const answer = () => {
      forget();
      if (agent.fault) agent.fault(response);
      else answerRead(kv, url, request.headers["x-consul-token"], response);
    };
    const timer = setTimeout(answer, Number.parseInt(query.wait ?? "0", 10));
    const index = BigInt(query.index ?? 0);
    if (agent.fault || index === 0n || index < kv.index) return answer();
    kv.waiting.add(answer);
    response.on("close", forget);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return Object.assign(agent, { url: `${tls ? "https" : "http"}://127.0.0.1:${server.address().port}` });
}

export const reply =
  (status, body = "", headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end(body);
export const hangUp = (response) => response.destroy();
export const stall = () => {};
