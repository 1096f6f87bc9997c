import { describe } from "vitest";
import type { ProviderContract } from "./contract.js";
import { testLoading } from "./loading.js";
import { testReloading } from "./reloading.js";
import { testCache } from "./store/cache.js";
import type { StoreContract } from "./store/contract.js";
import { testDisposal } from "./store/disposal.js";
import { testOutages } from "./store/outages.js";
import { testSaving } from "./store/saving.js";

export type { Entries, ProviderContract, ProviderFixture } from "./contract.js";
export type { Faults, StoreContract, StoreFixture } from "./store/contract.js";
export { startProxy } from "./store/proxy.js";

/** Registers the whole provider contract as vitest tests. */
export function testProvider(name: string, contract: ProviderContract): void {
  describe(`${name} keeps the provider contract`, () => {
    testLoading(contract);
    if (contract.reload !== "never") testReloading(contract);
  });
}

/** Registers, as vitest tests, what a central store must do in an outage, with a cache, at disposal and in a save. */
export function testStore<Options extends object>(name: string, contract: StoreContract<Options>): void {
  describe(`${name} keeps the store contract`, { timeout: 120_000 }, () => {
    testOutages(contract);
    testCache(contract);
    testDisposal(contract);
    if (contract.saves) testSaving(contract);
  });
}
