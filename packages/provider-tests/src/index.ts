import { describe } from "vitest";
import type { ProviderContract } from "./contract.js";
import { testLoading } from "./loading.js";
import { testReloading } from "./reloading.js";

export type { Entries, ProviderContract, ProviderFixture } from "./contract.js";

/** Registers the whole provider contract as vitest tests. */
export function testProvider(name: string, contract: ProviderContract): void {
  describe(`${name} keeps the provider contract`, () => {
    testLoading(contract);
    if (contract.reload !== "never") testReloading(contract);
  });
}
