import type { ChangeToken } from "../change-token.js";
import type { SourceStatus } from "../configuration.js";
import type { ConfigurationError } from "../errors.js";
import type { Layer } from "../layer.js";

/** What the root keeps for one provider. */
export interface Slot {
  /** Taken before the first load, so that no change during start-up is lost. */
  readonly firstToken: ChangeToken | undefined;
  /** The newest good data, which a rejection may have kept from being published. */
  layer: Layer;
  loadedAt: Date;
  /** Which reload gave `layer` or `waiting`, counted as they started. */
  reload: number;
  /** Why the last load failed. */
  error?: ConfigurationError;
  /** Newer data that changed together with other providers' data, which could not be loaded. */
  waiting?: { readonly layer: Layer; readonly partners: readonly Slot[] };
  /** The last layer whose fate the provider needs no more word of. */
  settled?: Layer;
}

export function createSlot(layer: Layer, firstToken: ChangeToken | undefined): Slot {
  return { firstToken, layer, loadedAt: new Date(), reload: 0 };
}

export function statusOf({ layer: { provider }, loadedAt, error }: Slot): SourceStatus {
  const own = provider.getStatus?.();
  const state = own?.state ?? "ok";
  return {
    name: provider.name,
    state: error && state === "ok" ? "failing" : state,
    loadedAt: own ? own.loadedAt : loadedAt,
    error: own?.error ?? error,
  };
}
