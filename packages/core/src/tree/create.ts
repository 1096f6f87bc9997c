// Makes nodes for those who work values out, so that what they add reads just as a layer's keys do.
import type { ConfigurationNode } from "../configuration.js";
import type { KeyMapper, KeyWriter } from "../contracts.js";
import { ingest, MAX_SEGMENTS, traitOfType } from "./ingest.js";
import { merge } from "./merge.js";
import { CONTINUES_NAME, find, IS_EMPTY_SECTION, IS_LIST, IS_OPENED, Node, REPLACES } from "./node.js";
import { OverlayNode } from "./overlay.js";
import { rename } from "./rename.js";
import { hashOf } from "./segments.js";

/** Options of `createKeys`. */
export interface CreateKeysOptions {
  /** The precedence of the layer that they count as. */
  readonly layer: number;
  /** Whether a `null` takes the place of all that lower layers have. A list always does. */
  readonly clearByNull?: boolean;
  /** Names them as if they stood under a full key. It must leave them under that key. */
  readonly naming?: { readonly key: string; readonly mapKey: KeyMapper };
}

/** The node that a layer would have for what `write` writes under `name`. Throws what loading that would. */
export function createKeys(
  write: (writer: KeyWriter, name: string) => void,
  options: CreateKeysOptions,
): ConfigurationNode {
  const { layer, clearByNull, naming } = options;
  const key = naming?.key ?? "";
  const provider = { name: "text" };
  const rules = { replaceArrays: true, clearByNull, maxDepth: MAX_SEGMENTS };
  const read = ingest(
    Object.assign(new Map(), { writeTo: (writer: KeyWriter) => write(writer, key) }),
    provider,
    layer,
    rules,
  );
  return find((naming ? rename(read, provider, naming.mapKey, new Map()) : read).tree, key) as Node;
}

/** What `createKey` takes. A `key` with colons is several levels. */
export type KeyFields = Pick<ConfigurationNode, "key" | "topLayer"> &
  Partial<Pick<ConfigurationNode, "value" | "type" | "isList" | "isEmptySection" | "isOpened" | "replacedAt">> & {
    /** A node whose children it has too, apart from those that it is given. */
    readonly under?: ConfigurationNode;
  };

function nodeNamed(key: string, layer: number, traits: number, Kind = Node): Node {
  const node = new Kind(key, hashOf(key), layer);
  node.traits = traits;
  return node;
}

function addAll(parent: Node, children: readonly Node[]): void {
  for (const [index, child] of children.entries()) {
    if (!parent.counterpartOf(child)) {
      parent.add(child);
      continue;
    }
    const groups = new Map<string, Node[]>();
    for (const each of [...parent.ownChildren(), ...children.slice(index)]) {
      groups.set(each.folded, [...(groups.get(each.folded) ?? []), each]);
    }
    parent.own = parent.index = undefined;
    for (const group of groups.values()) parent.add(merge(group));
    return;
  }
}

/** A node with some children. Those that have one name are merged, the later winning. */
export function createKey(fields: KeyFields, children: readonly ConfigurationNode[] = []): ConfigurationNode {
  const { key, topLayer, value, type, isList, isEmptySection, isOpened, replacedAt = -1, under } = fields;
  const names = key.split(":");
  const form = (isList ? IS_LIST : 0) | (isEmptySection ? IS_EMPTY_SECTION : 0) | (replacedAt < 0 ? 0 : REPLACES);
  const traits = traitOfType(type) | form | (isOpened ? IS_OPENED : 0);
  let node = nodeNamed(names.pop() as string, topLayer, traits, under && OverlayNode);
  node.value = value;
  addAll(node, children as readonly Node[]);
  // A copy has no room to spare, which is most of a short array.
  node.own &&= node.own.slice();
  if (node instanceof OverlayNode) node.layOver(under as Node);
  for (const name of names.reverse()) {
    const inner = node;
    inner.traits |= CONTINUES_NAME;
    node = nodeNamed(name, topLayer, 0);
    node.add(inner);
  }
  return node;
}
