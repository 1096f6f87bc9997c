// The second step: text that holds a structure is opened. From here on it is as if its layer had written those keys.
import {
  type ConfigurationNode,
  type CreateKeysOptions,
  createKeys,
  foldKey,
  type KeyMapper,
  type KeyWriter,
} from "@confstack/core";
import { type List, NULL, resolved, type Shape } from "../describe/shape.js";
import { isNamedExactly } from "./exact-names.js";
import type { Habits } from "./habits.js";
import { type Saying, sayingInText } from "./saying.js";
import {
  commaItems,
  commaSeparated,
  type EmptyItems,
  jsonWriter,
  looksLikeJsonArray,
  pairsWriter,
  quotedItems,
} from "./text.js";
import { membersOf } from "./union-members.js";

type Write = (writer: KeyWriter, name: string) => void;

/** How a text's keys are to be named. */
export interface Naming {
  readonly habits: Habits;
  /** The full key of the setting that the text is for, and its shape. */
  readonly key: string;
  readonly shape: Shape;
}

function keysOf(write: Write, options: CreateKeysOptions): ConfigurationNode | undefined {
  try {
    return createKeys(write, options);
  } catch {
    return undefined;
  }
}

/** As a layer's keys are named, but none may leave its text. */
function mapperWithin({ habits, key: holder }: Naming): KeyMapper {
  const start = foldKey(`${holder}:`);
  return (key, provider, value) => {
    const mapped = habits.mapKey(key, provider, value);
    return foldKey((typeof mapped === "string" ? mapped : mapped?.key) ?? "").startsWith(start) ? mapped : key;
  };
}

// Kept, because a union looks into a text more than once, and each of `bindEach`'s names passes through the same one.
const openedJson = new WeakMap<ConfigurationNode, ConfigurationNode | undefined>();

function parseJson(text: string, layer: number, naming: Naming | undefined): ConfigurationNode | undefined {
  let write: Write;
  try {
    write = jsonWriter(text);
  } catch {
    return undefined;
  }
  const options = { layer, clearByNull: naming?.habits.clearsByNull };
  const keys = keysOf(write, options);
  if (!keys || !naming || isNamedExactly(naming.shape, keys)) return keys;
  // Two names for one setting are then the resolver's to report.
  return keysOf(write, { ...options, naming: { key: naming.key, mapKey: mapperWithin(naming) } }) ?? keys;
}

/** The keys in JSON text, or `undefined` if it is broken. `text` is the saying's value, or a decoy for it. */
export function openJson(saying: Saying, text: string, naming?: Naming): Saying | undefined {
  const { node } = saying;
  const known = naming?.habits.openedJson ?? openedJson;
  const isOwn = text === node.value;
  const keys = isOwn && known.has(node) ? known.get(node) : parseJson(text, node.valueLayer, naming);
  if (isOwn) known.set(node, keys);
  return keys && sayingInText(saying, keys);
}

function openCommas(saying: Saying, write: Write): Saying | undefined {
  const keys = keysOf(write, { layer: saying.node.valueLayer });
  if (keys) commaSeparated.add(keys);
  return keys && sayingInText(saying, keys);
}

function emptyItemsOf(shape: List, text: string): EmptyItems {
  if (shape.positions.length) return text.split(",").length > shape.positions.length ? "inner" : "all";
  const item = resolved(shape.item);
  return item === NULL || (item.kind === "union" && membersOf(item).nullable) ? "inner" : "none";
}

/** The items of a JSON array or of `a,b,c`; `undefined` if the JSON is broken. */
export function openList(shape: List, saying: Saying, text: string, naming?: Naming): Saying | undefined {
  if (looksLikeJsonArray(text)) return openJson(saying, text, naming);
  const trimmed = text.trim();
  const items = (naming && quotedItems(trimmed)) ?? commaItems(trimmed, emptyItemsOf(shape, text));
  return openCommas(saying, (writer, name) =>
    writer.list(name, () => {
      for (const [index, item] of items.entries()) writer.value(`${index}`, item);
    }),
  );
}

/** The entries of `a=1,b=2`; `undefined` if an item is no pair, or a key repeats. */
export const openPairs = (saying: Saying, text: string): Saying | undefined => openCommas(saying, pairsWriter(text));

/** The text `null`, as the `null` that a file would have. */
export function openNull(saying: Saying): Saying {
  const options = { layer: saying.node.valueLayer, clearByNull: true };
  return sayingInText(
    saying,
    createKeys((writer, name) => writer.value(name, null), options),
  );
}
