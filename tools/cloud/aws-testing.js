// What the tests of both AWS stores share.
import { onTestFinished } from "vitest";
import { startAwsProxy } from "./aws-proxy.js";

/** The emulator, if the tests were given one. */
export const MOTO = process.env.CONFSTACK_TEST_MOTO_URL;

/**
 * The settings of an SDK client that talks only to this endpoint. All that the SDK would otherwise look for in
 * variables, files or an instance's metadata is given.
 * @param {string} endpoint
 */
export function clientSettings(endpoint) {
  if (new URL(endpoint).hostname !== "127.0.0.1") throw new Error("Tests reach AWS emulators on 127.0.0.1 only");
  return {
    endpoint,
    region: "eu-west-1",
    credentials: { accessKeyId: "testing", secretAccessKey: "canary-secret-key", sessionToken: "canary-session-token" },
    defaultsMode: "legacy",
    retryMode: "standard",
    maxAttempts: 1,
    useFipsEndpoint: false,
    useDualstackEndpoint: false,
  };
}

/**
 * A client of the real SDK, destroyed when the test ends.
 * @template {{ destroy(): void }} Client
 * @param {new (settings: object) => Client} Sdk
 * @param {string} endpoint
 * @param {{ maxAttempts?: number, region?: string }} [settings]
 */
export function useClient(Sdk, endpoint, settings) {
  const client = new Sdk({ ...clientSettings(endpoint), ...settings });
  onTestFinished(() => client.destroy());
  return client;
}

/** A proxy before the emulator, closed when the test ends. */
export async function useProxy() {
  const proxy = await startAwsProxy(MOTO);
  onTestFinished(proxy.dispose);
  return proxy;
}

/**
 * An error as AWS's JSON protocol sends it.
 * @param {string} type
 */
export const awsError = (type, message = type, status = 400) => ({ status, body: { __type: type, message } });

/**
 * The members of the shared store suite's fixture that only need the proxy.
 * @param {Awaited<ReturnType<typeof useProxy>>} proxy
 * @param {{ packageName: string, add: string, sdk: string, clientClass: string, options: object }} store
 */
export const suiteFixture = (proxy, { packageName, add, sdk, clientClass, options }) => ({
  setFault: proxy.setFault,
  isHanging: proxy.isHanging,
  reads: () => proxy.calls.length,
  /** @param {object} more */
  script: (more) => `
    import { ${clientClass} } from "${sdk}";
    import { ConfigurationBuilder } from "@confstack/core";
    import { ${add} } from "@confstack/${packageName}";
    // The SDK's notice about Node 20 is not the store's output.
    process.removeAllListeners("warning");
    // With the SDK's own retries, as users have them.
    const client = new ${clientClass}(${JSON.stringify({ ...clientSettings(proxy.url), maxAttempts: 3 })});
    const config = await ${add}(new ConfigurationBuilder(), { client, ...${JSON.stringify({ ...options, ...more })} }).buildAsync();
  `,
});
