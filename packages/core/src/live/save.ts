import type { ConfigurationData, ConfigurationProvider } from "../contracts.js";
import { ConfigurationError } from "../errors.js";
import { foldKey, joinKey } from "../keys.js";
import { type Layer, mappedKey, toLayer, writtenKey } from "../layer.js";
import { printable, quote } from "../text.js";
import { ingest, type MergeRules } from "../tree/ingest.js";
import { find, writtenNodes } from "../tree/node.js";

type Change = readonly [key: string, value: string | null | undefined];

/** What a save would do to one store. */
export interface SavePlan {
  /** By the keys that the store has, or will have. */
  readonly changes: ReadonlyMap<string, Change[1]>;
  /** The store's layer afterwards. */
  readonly layer: Layer;
  /** Stacks that the validators must accept: this root's, and the same with nothing hiding the changes. */
  readonly trials: readonly (readonly Layer[])[];
}

/** The index of the provider to write to. */
export function chooseStore(providers: readonly ConfigurationProvider[], to: string | undefined): number {
  const writable = providers.filter((provider) => provider.save);
  const [chosen, other] = writable.filter((provider) => to === undefined || provider.name === to);
  if (chosen && !other) return providers.indexOf(chosen);
  if (!writable.length) throw new ConfigurationError("READ_ONLY", "No source of this configuration can be written to.");
  const names = writable.map((provider) => quote(provider.name)).join(", ");
  const problem = chosen ? "More than one store fits" : `No writable store is named ${quote(`${to}`)}`;
  throw new ConfigurationError("INVALID_ARGUMENT", printable(`${problem}. Give one of these as "to": ${names}.`));
}

/** Flat keys for nested values. A list is preceded by a deletion, so that none of its old items stay. */
function flatten(value: unknown, key: string | undefined, rules: MergeRules, changes: Change[]): Change[] {
  const isList = Array.isArray(value);
  if (key !== undefined && (value === undefined || isList)) changes.push([key, undefined]);
  if (typeof value !== "object" || value === null) {
    if (value !== undefined) changes.push([key as string, value === null ? null : `${value}`]);
    return changes;
  }
  // Stores hold text and no lists. Empty text binds as an empty list, and so hides the items of lower layers.
  if (isList && (!value.length || rules.replaceArrays)) changes.push([key as string, ""]);
  const entries = !isList && Symbol.iterator in value ? (value as Iterable<Change>) : Object.entries(value);
  for (const [name, inner] of entries) flatten(inner, joinKey(key, name), rules, changes);
  return changes;
}

/** Checks the values given to `save` as a provider's would be, and makes them flat. */
export function toChanges(values: ConfigurationData, rules: MergeRules): readonly Change[] {
  const isIterator = typeof values === "object" && values !== null && "next" in values && Symbol.iterator in values;
  const readable = isIterator ? new Map(values as Iterable<Change>) : values;
  ingest(readable, { name: "save()" }, 0, {});
  return flatten(readable, undefined, rules, []);
}

function without(layer: Layer, isRemoved: (key: string) => boolean): Layer {
  const kept = writtenNodes(layer.tree).filter(([key]) => !isRemoved(key));
  return { ...layer, ...ingest(kept.values(), layer.provider, layer.precedence, {}) };
}

/** Works out what `requested` does to the store at `index`, whose layer has just been loaded. */
export function planSave(layers: readonly Layer[], index: number, requested: readonly Change[]): SavePlan {
  const store = layers[index] as Layer;
  const { provider, rules } = store;
  const changes = new Map<string, Change>();
  /** Folded, under the names that the root gives them. */
  const touched = new Set<string>();

  for (const [given, value] of requested) {
    const key = mappedKey(store, given, value);
    const stored = find(store.tree, key);
    touched.add(foldKey(key));
    // Text for a list stands for all of it, so its items go too.
    if (stored && (value === undefined || stored.child("0"))) {
      for (const [below, node] of writtenNodes(stored, key)) {
        const written = writtenKey(store, below);
        if (node.value !== undefined && !changes.has(foldKey(written)))
          changes.set(foldKey(written), [written, undefined]);
      }
    }
    const written = writtenKey(store, key);
    if (value !== undefined || stored?.value !== undefined) changes.set(foldKey(written), [written, value]);
  }

  const before = writtenNodes(ingest(store.data, provider, 0, rules).tree);
  const kept = before.filter(([key, node]) => node.value !== undefined && !changes.has(foldKey(key)));
  const layer = { ...toLayer(store, [...kept, ...changes.values()].values()), data: undefined };

  const isTouched = (key: string) =>
    foldKey(key)
      .split(":")
      .some((_, end, segments) => touched.has(segments.slice(0, end + 1).join(":")));
  const lower = layers.slice(0, index);
  const later = layers.slice(index + 1);
  // On top as well, since a later layer can also hide a key by another spelling, or by clearing its section.
  const onTop = toLayer({ ...store, precedence: (later.at(-1) as Layer).precedence + 1 }, changes.values());
  const unhidden = [...lower, layer, ...later.map((above) => without(above, isTouched)), onTop];
  return { changes: new Map(changes.values()), layer, trials: [[...lower, layer, ...later], unhidden] };
}
