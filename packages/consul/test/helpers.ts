import { randomUUID } from "node:crypto";
import { adminFor, startConsul } from "@confstack/cloud/consul";
import { addConsul } from "@confstack/consul";
import { ConfigurationBuilder } from "@confstack/core";
import { disposeAfter } from "@confstack/testing";
import { onTestFinished, vi } from "vitest";

/** An agent with ACLs that tests share, each in a folder of its own, and a token that may do anything there. */
export const AGENT = process.env.CONFSTACK_TEST_CONSUL_URL;
const TOKEN = process.env.CONFSTACK_TEST_CONSUL_TOKEN;
/** For the tests that start, and harm, a cluster of their own. */
export const PROGRAM = process.env.CONFSTACK_TEST_CONSUL_PROGRAM;

export const QUICK = { retryDelay: 2, maxRetryDelay: 20, minInterval: 1 };

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 2 });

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

/** A folder of this test's own on the shared agent. Keys are given and read without `root`; readers get `shop`. */
export async function useFolder(values) {
  const admin = adminFor(AGENT, TOKEN);
  const root = `confstack-test/${randomUUID()}/`;
  const put = (next) =>
    admin.write(Object.fromEntries(Object.entries(next).map(([key, value]) => [root + key, value])));
  const read = () => admin.read(root);
  const write = async (next) => {
    const gone = Object.fromEntries(Object.keys(await read()).map((key) => [key, undefined]));
    if (Object.keys({ ...gone, ...next }).length) await put({ ...gone, ...next });
  };
  onTestFinished(() => admin.call("DELETE", `kv/${root}?recurse`));
  await write(values);

  /** A new token with this right to the keys that start with `under`, which `allow` changes. */
  async function tokenFor(right, under = "shop/") {
    const Name = randomUUID();
    const policyFor = (policy, path) => ({ Name, Rules: `key_prefix "${root}${path}" { policy = "${policy}" }` });
    const { ID } = await admin.call("PUT", "acl/policy", policyFor(right, under));
    const { SecretID, AccessorID } = await admin.call("PUT", "acl/token", { Policies: [{ ID }] });
    return {
      token: SecretID,
      allow: (next, path = under) => admin.call("PUT", `acl/policy/${ID}`, policyFor(next, path)),
      revoke: () => admin.call("DELETE", `acl/token/${AccessorID}`),
    };
  }
  return { options: { urls: AGENT, token: TOKEN, prefix: `${root}shop` }, admin, root, put, read, write, tokenFor };
}

export async function useCluster(options) {
  const cluster = await startConsul(PROGRAM, options);
  onTestFinished(cluster.dispose);
  return cluster;
}
