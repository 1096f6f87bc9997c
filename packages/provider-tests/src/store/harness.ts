import { inspect } from "node:util";
import { ConfigurationBuilder, type ConfigurationError } from "@confstack/core";
import { expect, onTestFinished, vi } from "vitest";
import { entriesOf, open } from "../harness.js";
import type { StoreContract } from "./contract.js";

/** Short waits after a failure. */
export const QUICK = { retries: 1, retryDelay: 5, maxRetryDelay: 50 };
export const POLLING = { ...QUICK, pollInterval: 20 };

export const eventually = (assertion: () => unknown) => vi.waitFor(assertion, { timeout: 40_000, interval: 10 });

export const failureOf = (promise: Promise<unknown>): Promise<ConfigurationError> =>
  promise.then(
    () => expect.unreachable("Expected a failure"),
    (error) => error,
  );

/** Sets up a store for one test. */
export async function startStore(contract: StoreContract<object>, data: Record<string, string> = { Name: "first" }) {
  const fixture = await contract.create(entriesOf(data));
  onTestFinished(async () => void (await fixture.dispose?.()));
  function builder(more: object = {}): ConfigurationBuilder {
    const made = new ConfigurationBuilder();
    contract.add(made, { ...fixture.options, ...more });
    return made;
  }
  return {
    fixture,
    builder,
    open: (more?: object) => open(builder(more)),
    write: (next: Record<string, string>) => fixture.write(entriesOf(next)),
    expectNoCredentialsIn(value: unknown) {
      const printed = inspect(value, { depth: Infinity, showHidden: true, maxStringLength: Infinity });
      expect(printed).not.toMatch(/authorization/i);
      for (const credential of fixture.credentials ?? []) expect(printed).not.toContain(credential);
    },
  };
}
