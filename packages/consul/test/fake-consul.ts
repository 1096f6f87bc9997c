import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/** The state that agents share. `index` may be set freely before `wake()`. */
export function createKv(values = {}) {
  const waiting = new Set();
  const kv = {
    values: new Map(Object.entries(values)),
    index: 10n,
    waiting,
    wake() {
      for (const answer of [...waiting]) answer();
    },
    put(key, value) {
      kv.values.set(key, value);
      kv.index++;
      kv.wake();
    },
  };
  return kv;
}

function answerRead(kv, response) {
  const entries = [...kv.values].map(([Key, value]) => ({ Key, Value: btoa(value) }));
  response.writeHead(entries.length ? 200 : 404, { "X-Consul-Index": `${kv.index}` }).end(JSON.stringify(entries));
}

/**
 * A loopback agent that lists all of its keys, for answers that no real one gives on demand.
 * While `fault` is set, that answers in its place.
 */
export async function startAgent(kv = createKv()) {
  const agent = { kv, requests: [], fault: undefined };
  const server = createServer((request, response) => {
    const url = new URL(request.url, agent.url);
    const query = Object.fromEntries(url.searchParams);
    agent.requests.push({ ...query, path: url.pathname, headers: request.headers });
    const answer = () => {
      kv.waiting.delete(answer);
      if (agent.fault) agent.fault(response);
      else answerRead(kv, response);
    };
    const index = BigInt(query.index ?? 0);
    if (agent.fault || index === 0n || index < kv.index) return answer();
    kv.waiting.add(answer);
    response.on("close", () => kv.waiting.delete(answer));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return Object.assign(agent, { url: `http://127.0.0.1:${server.address().port}` });
}

export const reply =
  (status, body = "", headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end(body);
export const hangUp = (response) => response.destroy();
export const stall = () => {};
