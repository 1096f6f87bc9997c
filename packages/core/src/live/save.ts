import type { ConfigurationData, ConfigurationProvider } from "../contracts.js";
import { ConfigurationError } from "../errors.js";
import { foldKey, joinKey } from "../keys.js";
import { type Layer, mappedKey, toLayer, writtenKey } from "../layer.js";
import { printable, quote } from "../text.js";
import { ingest, type MergeRules } from "../tree/ingest.js";
import { find, type Node, writtenNodes } from "../tree/node.js";
import { applyMapper } from "../tree/rename.js";
import { keysInText, mayBeJson } from "./keys-in-text.js";

type Change = readonly [key: string, value: string | null | undefined];

type Row = [written: string, node: Node];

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
  const fitting = writable.filter((provider) => to === undefined || provider.name === to);
  const preferred = fitting.filter((provider) => !provider.yieldsSaves);
  const [chosen, other] = preferred.length ? preferred : fitting;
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
  return { ...layer, parts: undefined, ...ingest(kept.values(), layer.provider, layer.precedence, {}) };
}

/** By folded name in the root, every key of the store that gives it. Two spellings may, if they agree. */
function spellingsOf({ provider, rules: { mapKey } }: Layer, rows: readonly Row[]): Map<string, string[]> {
  const spellings = new Map<string, string[]>();
  for (const [written, { value }] of rows) {
    const key = mapKey ? applyMapper(mapKey, written, provider, value)?.key : written;
    if (key !== undefined) spellings.set(foldKey(key), [...(spellings.get(foldKey(key)) ?? []), written]);
  }
  return spellings;
}

function refusal({ provider: { name: source } }: Layer, action: string, key: string, problem: string) {
  const message = `Cannot ${action} ${quote(key)} in ${printable(source)}: ${problem}`;
  return new ConfigurationError("INVALID_ARGUMENT", message, { key, source });
}

/** Whether the value is all that is to be left at and under its key, as opposed to one more key in a section. */
function standsAlone(store: Layer, given: string, value: Change[1], stored: Node): boolean {
  const { mapKey } = store.rules;
  const hasItems = stored.child("0") || (stored.childCount && stored.unsorted().every(({ key }) => /^\d+$/.test(key)));
  if (typeof value !== "string" || mayBeJson(value) || hasItems) return true;
  // Such text may or may not be a section, so the keys that would win over it are not deleted on a guess.
  const names = stored.childCount ? keysInText("", value) : [];
  if (names?.some((name) => stored.child(name.slice(1))) ?? true) {
    throw refusal(store, "save", given, "the keys below it would win over what its text holds. Delete them first.");
  }
  return !!(mapKey && applyMapper(mapKey, given, store.provider, value)?.replaces);
}

/** Refuses to remove a key that some text above it would go on giving. Rewriting that text would take its schema. */
function refuseIfInText(store: Layer, key: string, isReplaced: (holder: string) => boolean): void {
  const isRemoved = (inner: string) => `${foldKey(mappedKey(store, inner))}:`.startsWith(`${foldKey(key)}:`);
  for (let end = key.indexOf(":"); end >= 0; end = key.indexOf(":", end + 1)) {
    const holder = key.slice(0, end);
    const text = find(store.tree, holder)?.value;
    if (!text || isReplaced(holder) || keysInText(holder, text)?.some(isRemoved) === false) continue;
    const problem = `it is a part of the one value of ${quote(writtenKey(store, holder))}. Save that as a whole.`;
    throw refusal(store, "remove or replace", key, problem);
  }
}

/** Works out what `requested` does to the store at `index`, whose layer has just been loaded. */
export function planSave(layers: readonly Layer[], index: number, requested: readonly Change[]): SavePlan {
  const store = layers[index] as Layer;
  const { provider, rules } = store;
  const rows = writtenNodes(ingest(store.data, provider, 0, rules).tree).filter(([, node]) => node.value !== undefined);
  const spellings = spellingsOf(store, rows);
  const changes = new Map<string, Change>();
  /** Folded, under the names that the root gives them. */
  const touched = new Set<string>();
  const cleared: string[] = [];

  for (const [given, value] of requested) {
    const key = mappedKey(store, given, value);
    const stored = find(store.tree, key);
    touched.add(foldKey(key));
    if (stored && standsAlone(store, given, value, stored)) {
      for (const written of writtenNodes(stored, key).flatMap(([below]) => spellings.get(foldKey(below)) ?? [])) {
        if (!changes.has(foldKey(written))) changes.set(foldKey(written), [written, undefined]);
      }
    }
    // Other text wins over a part of the text above it, whereas a JSON object would merge with it.
    if (typeof value !== "string" || /^\s*\{\s*["}]/.test(value)) cleared.push(key);
    const names = spellings.get(foldKey(key)) ?? (value === undefined ? [] : [key]);
    for (const written of names) changes.set(foldKey(written), [written, value]);
  }
  for (const key of cleared) refuseIfInText(store, key, (holder) => changes.has(foldKey(writtenKey(store, holder))));

  const kept = rows.filter(([key]) => !changes.has(foldKey(key)));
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
