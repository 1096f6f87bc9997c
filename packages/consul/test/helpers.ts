import { randomUUID } from "node:crypto";
import { addConsul } from "@confstack/consul";
import { ConfigurationBuilder } from "@confstack/core";
import { disposeAfter } from "@confstack/testing";
import { onTestFinished, vi } from "vitest";
import { startAgent } from "./fake-consul.js";

export const QUICK = { retryDelay: 2, maxRetryDelay: 20, minInterval: 1 };

export const until = (condition) => vi.waitUntil(condition, { timeout: 20_000, interval: 2 });

const build = (options) => addConsul(new ConfigurationBuilder(), { prefix: "shop", ...QUICK, ...options }).buildAsync();

export async function open(options) {
  const config = disposeAfter(await build(options));
  const errors = [];
  config.onError((error) => errors.push(error));
  return { config, errors };
}

export const failureOf = (options) =>
  build(options).then(
    (config) => config.dispose().then(() => Promise.reject(new Error("Expected the build to fail"))),
    (error) => error,
  );

/** A folder of this test's own, on the agent at CONFSTACK_TEST_CONSUL_URL or else on a fake one. */
export async function useFolder(values) {
  const urls = process.env.CONFSTACK_TEST_CONSUL_URL || (await startAgent()).url;
  const token = process.env.CONFSTACK_TEST_CONSUL_TOKEN;
  const root = `confstack-test/${randomUUID()}/`;
  async function write(next) {
    const operations = [
      { Verb: "delete-tree", Key: root },
      ...Object.entries(next).map(([key, value]) => ({
        Verb: "set",
        Key: root + key,
        Value: Buffer.from(value).toString("base64"),
      })),
    ];
    const body = JSON.stringify(operations.map((KV) => ({ KV })));
    const response = await fetch(`${urls}/v1/txn`, {
      method: "PUT",
      body,
      headers: token ? { "X-Consul-Token": token } : {},
    });
    if (!response.ok) throw new Error(await response.text());
  }
  onTestFinished(() => write({}));
  await write(values);
  return { options: { urls, token, prefix: `${root}shop` }, root, write };
}
