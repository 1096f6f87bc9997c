import type { ConfigurationProvider } from "./contracts.js";
import { ConfigurationError, wrapError } from "./errors.js";
import { ingest } from "./tree/ingest.js";
import type { Node } from "./tree/node.js";

/** The outcome of one load of one provider. */
export interface Layer extends Pick<ConfigurationProvider, "locate" | "isSecret"> {
  readonly provider: ConfigurationProvider;
  readonly tree: Node;
  readonly size: number;
}

export function toLayer(provider: ConfigurationProvider, data: unknown): Layer {
  return {
    provider,
    ...ingest(data, provider),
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

export function loadLayer(provider: ConfigurationProvider): Layer {
  try {
    if (!provider.load) throw new TypeError("a provider needs load() or loadAsync().");
    return toLayer(provider, provider.load());
  } catch (error) {
    throw loadError(provider, error);
  }
}

export async function loadLayerAsync(provider: ConfigurationProvider, signal: AbortSignal): Promise<Layer> {
  if (!provider.loadAsync) return loadLayer(provider);
  try {
    return toLayer(provider, await provider.loadAsync(signal));
  } catch (error) {
    throw loadError(provider, error);
  }
}
