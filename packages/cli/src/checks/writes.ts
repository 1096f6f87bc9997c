import type { ConfigurationProvider, ConfigurationRoot, ValueOrigin } from "@confstack/core";

/** One layer's value for one key, unmasked. */
export interface Write extends ValueOrigin {
  readonly source: ConfigurationProvider;
  /** The provider's place in the stack, lowest first. */
  readonly layer: number;
  readonly wins: boolean;
}

/** What every layer says about every key at or under a path. */
export function writesUnder(config: ConfigurationRoot, path?: string): Write[] {
  const { providers } = config;
  const layers = new Map(providers.map(({ name }, index) => [name, index]));
  return (path === undefined ? config : config.getSection(path)).entries().flatMap(([key]) => {
    const winner = config.explain(key, { reveal: true });
    return [winner, ...winner.overridden].flatMap((origin) => {
      const layer = origin.provider === undefined ? -1 : (layers.get(origin.provider) ?? -1);
      const source = providers[layer];
      return source ? { ...origin, source, layer, wins: origin === winner } : [];
    });
  });
}
