import { ConfigurationError, type ConfigurationRoot } from "@confstack/core";
import { expect, test, vi } from "vitest";
import type { ProviderContract } from "./contract.js";
import { builderFor, createFixture, entriesOf, open, valuesOf } from "./harness.js";

const BEFORE = entriesOf({ Kept: "same", "Smtp:Host": "old", "Smtp:Port": "2525" });
const AFTER = entriesOf({ Kept: "same", "Smtp:Host": "new", Added: "yes" });
const PATIENCE = { timeout: 15_000, interval: 10 };
const SLOW = { timeout: 60_000 };

export function testReloading(contract: ProviderContract): void {
  async function eventually(config: ConfigurationRoot, assertion: () => void): Promise<void> {
    if (contract.reload === "automatic") return vi.waitFor(assertion, PATIENCE);
    await config.reloadAsync();
    assertion();
  }

  test("follows changed, added and removed keys, more than once", SLOW, async () => {
    const fixture = await createFixture(contract, BEFORE);
    const { config, changes } = await open(builderFor(fixture, { "Smtp:Port": "25" }));
    await fixture.write?.(AFTER);
    await eventually(config, () => expect(valuesOf(config)).toEqual(new Map([...AFTER, ["Smtp:Port", "25"]])));
    expect(new Set(changes.flat())).toEqual(new Set(["Added", "Smtp:Host", "Smtp:Port"]));
    await fixture.write?.(BEFORE);
    await eventually(config, () => expect(valuesOf(config)).toEqual(BEFORE));
  });

  test("is silent after dispose, while another build of it goes on", SLOW, async () => {
    const fixture = await createFixture(contract, BEFORE);
    const disposed = await open(builderFor(fixture));
    const { config } = await open(builderFor(fixture));
    await disposed.config.dispose();
    await fixture.write?.(AFTER);
    await eventually(config, () => expect(valuesOf(config)).toEqual(AFTER));
    expect([disposed.changes, disposed.errors, valuesOf(disposed.config)]).toEqual([[], [], BEFORE]);
  });

  if (!contract.breakable) return;
  test("fails the build with a ConfigurationError when the store is broken", SLOW, async () => {
    const fixture = await createFixture(contract, BEFORE);
    await fixture.break?.();
    await expect(builderFor(fixture).buildAsync()).rejects.toBeInstanceOf(ConfigurationError);
  });

  test("keeps its last good data through a failure, reports it and recovers", SLOW, async () => {
    const fixture = await createFixture(contract, BEFORE);
    const { config, errors } = await open(builderFor(fixture));
    await fixture.break?.();
    await eventually(config, () => expect(errors[0]).toBeInstanceOf(ConfigurationError));
    expect(valuesOf(config)).toEqual(BEFORE);
    await fixture.write?.(AFTER);
    await eventually(config, () => expect(valuesOf(config)).toEqual(AFTER));
  });
}
