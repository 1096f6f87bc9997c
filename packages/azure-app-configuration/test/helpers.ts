import { addAzureAppConfiguration } from "@confstack/azure-app-configuration";
import { ConfigurationBuilder } from "@confstack/core";
import { eventually, openerFor, QUICK } from "@confstack/testing/store-suite";
import { expect } from "vitest";

export const build = openerFor(ConfigurationBuilder, addAzureAppConfiguration);

export const open = (store, options = {}) => build({ ...store.options, ...QUICK, ...options });

/** Waits until the server has had so many more requests. */
export async function afterRequests(server, count) {
  const wanted = server.requests.length + count;
  await eventually(() => expect(server.requests.length).toBeGreaterThanOrEqual(wanted));
}
