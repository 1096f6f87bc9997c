import { ConfigurationBuilder, type ConfigurationError, type ConfigurationRoot } from "@confstack/core";
import { onTestFinished } from "vitest";
import type { Entries, ProviderContract, ProviderFixture } from "./contract.js";

export const entriesOf = (data: Record<string, string>): Entries => new Map(Object.entries(data));

export async function createFixture(contract: ProviderContract, entries: Entries): Promise<ProviderFixture> {
  const fixture = await contract.create(entries);
  onTestFinished(async () => void (await fixture.dispose?.()));
  return fixture;
}

export function builderFor(fixture: ProviderFixture, below?: Record<string, string>): ConfigurationBuilder {
  const builder = new ConfigurationBuilder();
  if (below) builder.add({ build: () => ({ name: "below", load: () => below }) });
  fixture.add(builder);
  return builder;
}

/** Builds, records what the root says, and disposes it when the test ends. */
export async function open(builder: ConfigurationBuilder) {
  const config = await builder.buildAsync();
  onTestFinished(() => config.dispose());
  const changes: (readonly string[])[] = [];
  const errors: ConfigurationError[] = [];
  config.onChange((keys) => changes.push(keys));
  config.onError((error) => errors.push(error));
  return { config, changes, errors };
}

export function valuesOf(config: ConfigurationRoot): Map<string, string | undefined> {
  return new Map(config.entries().filter(([, value]) => value !== undefined));
}
