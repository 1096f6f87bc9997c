import type { ConfigurationData, ConfigurationProvider, KeyMapper, StreamingLoad } from "./contracts.js";
import { ConfigurationError, wrapError } from "./errors.js";
import { foldKey } from "./keys.js";
import type { Resolver } from "./resolver.js";
import { ingest, type MergeRules, type SizedTree } from "./tree/ingest.js";
import { merge } from "./tree/merge.js";
import { type Node, spelledIn } from "./tree/node.js";
import { applyMapper, rename } from "./tree/rename.js";

/** How a builder turns data into layers. */
export interface LayerRules extends MergeRules {
  readonly mapKey?: KeyMapper;
  readonly resolver?: Resolver;
}

/** A provider at its place in the stack. */
export interface Placement {
  readonly provider: ConfigurationProvider;
  /** A whole number. The higher one wins. */
  readonly precedence: number;
  readonly rules: LayerRules;
}

/** The outcome of one load of one provider. Its `locate` and `isSecret` take keys as the provider wrote them. */
export interface Layer extends SizedTree, Placement, Pick<ConfigurationProvider, "locate" | "isSecret" | "files"> {
  /** For a chained configuration, the trees that `tree` is merged from. */
  readonly parts?: readonly Node[];
  /** The keys that the builder's `mapKey` was asked about, by their folded new names. */
  readonly writtenKeys?: ReadonlyMap<string, string>;
  /** Kept only for a provider that will be handed it back. */
  readonly data?: ConfigurationData;
}

/** The name that a provider's key gets in the root. */
export function mappedKey({ provider, rules }: Placement, written: string, value?: string | null): string {
  return (rules.mapKey && applyMapper(rules.mapKey, written, provider, value)?.key) ?? written;
}

/** A key as a layer's provider wrote it. */
export function writtenKey(layer: Layer, key: string): string {
  return layer.writtenKeys ? (layer.writtenKeys.get(foldKey(key)) ?? spelledIn(layer.tree, key)) : key;
}

/** For a chained configuration's data: the same keys by inner layer, lowest first, so that their order is not lost. */
export const innerLayers = new WeakMap<object, readonly ConfigurationData[]>();

const keepsData = (provider: ConfigurationProvider) => !!(provider.save ?? provider.onAccepted);

export function toLayer({ provider, precedence, rules }: Placement, data: unknown): Layer {
  const { mapKey, resolver } = rules;
  const writtenKeys = mapKey && new Map<string, string>();
  const parts = (innerLayers.get(data as object) ?? [data]).map((part, index, all) => {
    const read = ingest(part, provider, precedence + index / all.length, rules);
    return mapKey && writtenKeys ? rename(read, provider, mapKey, writtenKeys, resolver?.keepsNames) : read;
  });
  return {
    provider,
    precedence,
    rules,
    tree: merge(parts.map((part) => part.tree)),
    parts: parts.length > 1 ? parts.map((part) => part.tree) : undefined,
    size: parts.reduce((sum, part) => sum + part.size, 0),
    writtenKeys,
    data: keepsData(provider) ? (data as ConfigurationData) : undefined,
    files: provider.files,
    locate: provider.locate?.bind(provider),
    isSecret: provider.isSecret?.bind(provider),
  };
}

function loadError({ name }: ConfigurationProvider, cause: unknown): ConfigurationError {
  return wrapError(cause, "LOAD_FAILED", `Could not load ${name}`, name);
}

export function isAsync(provider: ConfigurationProvider): boolean {
  return !provider.load && !!provider.loadAsync;
}

export function requireSync(provider: ConfigurationProvider, method: "build" | "reload"): void {
  if (!isAsync(provider)) return;
  const source = provider.name;
  throw new ConfigurationError("ASYNC_SOURCE", `${source} loads asynchronously. Use ${method}Async().`, { source });
}

export function loadLayer(placement: Placement): Layer {
  const { provider } = placement;
  try {
    if (!provider.load) throw new TypeError("a provider needs load() or loadAsync().");
    const { streamed }: StreamingLoad = provider.load;
    return toLayer(placement, streamed && !keepsData(provider) ? streamed() : provider.load());
  } catch (error) {
    throw loadError(provider, error);
  }
}

export async function loadLayerAsync(placement: Placement, signal: AbortSignal): Promise<Layer> {
  const { provider } = placement;
  if (!provider.loadAsync) return loadLayer(placement);
  try {
    return toLayer(placement, await provider.loadAsync(signal));
  } catch (error) {
    throw loadError(provider, error);
  }
}
