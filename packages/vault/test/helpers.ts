import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { ConfigurationBuilder } from "@confstack/core";
import { startVault } from "@confstack/secrets/vault";
import { addVault } from "@confstack/vault";
import { afterAll, beforeAll, onTestFinished, vi } from "vitest";

export const QUICK = { retries: 1, retryDelay: 20, maxRetryDelay: 200 };
export const unique = () => `n${randomBytes(5).toString("hex")}`;
export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 60_000, interval: 50 });
export const build = (options) => addVault(new ConfigurationBuilder(), options).buildAsync();

export const failureOf = (options) =>
  build({ ...QUICK, ...options }).then(
    (config) => config.dispose().then(() => Promise.reject(new Error("Expected the build to fail"))),
    (error) => error,
  );

/** Builds, and records what the root says. A concurrent test passes its own `onTestFinished`. */
export async function open(options, whenFinished = onTestFinished) {
  const config = await build({ ...QUICK, ...options });
  whenFinished(() => config.dispose());
  const [changes, errors] = [[], []];
  config.onChange((keys) => changes.push(keys));
  config.onError((error) => errors.push(error));
  return { config, changes, errors };
}

/** A Vault for the tests of one `describe`. The object is filled in before the first. */
export function useVault(options) {
  const vault = {};
  beforeAll(async () => void Object.assign(vault, await startVault(options)), 120_000);
  afterAll(() => vault.dispose?.());
  return vault;
}

/** A loopback server that records its requests. */
export async function serve(answer, whenFinished = onTestFinished) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    answer(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  whenFinished(() => void server.close().closeAllConnections());
  const count = (part) => requests.filter(({ url }) => url.includes(part)).length;
  return { url: `http://127.0.0.1:${server.address().port}`, requests, count };
}

/** Passes requests on to Vault, but for those that `intercept` answers itself. */
export function relay(vault, whenFinished = onTestFinished, intercept = () => false) {
  const { request: forward } = process.getBuiltinModule("node:http");
  return serve((request, response) => {
    if (intercept(request, response)) return;
    const { method, headers } = request;
    const call = forward(vault.url + request.url, { method, headers, agent: false }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    request.pipe(call.on("error", () => response.destroy()));
  }, whenFinished);
}
