import type { ConfigurationError } from "../errors.js";
import { isAsync, type Layer, loadLayer } from "../layer.js";
import type { Slot } from "./slot.js";

/** What one load of a slot's provider gave. */
export type Outcome =
  | { readonly slot: Slot; readonly layer: Layer; readonly error?: undefined }
  | { readonly slot: Slot; readonly error: ConfigurationError };

/** Why providers were loaded: all of them on request, or those that signalled one change. */
export type Cause = "request" | "change";

// Files that are swapped without pause must not keep a load from ending.
const MAX_ROUNDS = 5;

export function load(slot: Slot): Outcome {
  try {
    return { slot, layer: loadLayer(slot.layer) };
  } catch (error) {
    return { slot, error: error as ConfigurationError };
  }
}

/** Loads again those providers whose data was replaced while the others were loading. */
export function withoutStale(first: readonly Outcome[]): readonly Outcome[] {
  const isStale = ({ slot: { layer } }: Outcome) => !isAsync(layer.provider) && layer.provider.isStale?.();
  let outcomes = first;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const stale = new Set(outcomes.filter(isStale));
    if (!stale.size) break;
    outcomes = outcomes.map((outcome) => (stale.has(outcome) ? load(outcome.slot) : outcome));
  }
  return outcomes;
}

/** Brings the slots of a build up to date, and throws if one of them can no longer be loaded. */
export function refresh(slots: readonly Slot[]): readonly Slot[] {
  for (const outcome of withoutStale(slots.map((slot) => ({ slot, layer: slot.layer })))) {
    if (outcome.error) throw outcome.error;
    outcome.slot.layer = outcome.layer;
  }
  return slots;
}

/**
 * Puts the outcomes of one reload into their slots. Data that changed together with a provider that failed waits
 * until that provider loads, so that half of a change is never published.
 */
export function record(slots: readonly Slot[], outcomes: readonly Outcome[], reload: number, cause: Cause) {
  // A load that started later has already answered.
  const fresh = outcomes.filter(({ slot }) => slot.reload <= reload);
  const failed = fresh.filter((outcome) => outcome.error).map(({ slot }) => slot);
  for (const outcome of fresh) {
    const { slot } = outcome;
    slot.error = outcome.error;
    if (outcome.error) continue;
    const partners = cause === "change" ? [...new Set([...failed, ...(slot.waiting?.partners ?? [])])] : [];
    slot.waiting = { layer: outcome.layer, partners };
    slot.reload = reload;
    slot.loadedAt = new Date();
  }

  let hasNewData = false;
  for (const slot of slots) {
    if (!slot.waiting || slot.waiting.partners.some((partner) => partner.error)) continue;
    slot.layer = slot.waiting.layer;
    slot.waiting = undefined;
    hasNewData = true;
  }
  // An edit that has to wait is told why.
  const blamed = new Set([...failed, ...fresh.flatMap(({ slot }) => slot.waiting?.partners ?? [])]);
  return { hasNewData, errors: [...blamed].flatMap((slot) => slot.error ?? []) };
}
