import { type ConfigurationData, type ConfigurationValue, foldKey, joinKey, quote, TypedText } from "@confstack/core";
import type { ParseContext } from "@confstack/file";
import type { Collection, Node, Scalar } from "./compose.js";
import { failTooDeep, MAX_DEPTH } from "./events.js";

export type Pair = readonly [key: Scalar, value: Node];

const isNull = (node: Node) => node.kind === "scalar" && node.isBare && /^(?:|~|null|Null|NULL)$/.test(node.text);

/** A mapping's own pairs, then those that `<<` brings and that no earlier key has, in any letter case. */
export function pairsOf({ items, isInBrackets }: Collection, context: ParseContext): Pair[] {
  const pairs: Pair[] = [];
  let merged: readonly Node[] | undefined;
  for (let index = 0; index < items.length; index += 2) {
    const key = items[index] as Node;
    const value = items[index + 1] as Node;
    if (key.kind !== "scalar")
      context.fail(key.offset, "a key must be text. Put text that starts with { or [ in quotes.");
    if (!key.isBare || key.text !== "<<") {
      // {port:25} is, to YAML, one key with no value.
      if (isInBrackets && key.isBare && key.text.includes(":") && value.offset === key.offset && isNull(value)) {
        context.fail(key.offset, 'this key has no value. Put a space after the ":", or write null.');
      }
      pairs.push([key, value]);
      continue;
    }
    if (merged) context.fail(key.offset, "<< is a duplicate. Write <<: [*first, *second].", { code: "DUPLICATE_KEY" });
    merged = value.kind === "sequence" ? value.items : [value];
    if (merged.some(({ kind }) => kind !== "mapping"))
      context.fail(key.offset, "<< takes a mapping or a list of them.");
  }
  if (!merged) return pairs;

  const taken = new Set(pairs.map(([key]) => foldKey(key.text)));
  for (const source of merged) {
    for (const pair of pairsOf(source as Collection, context).filter(([key]) => !taken.has(foldKey(key.text)))) {
      taken.add(foldKey(pair[0].text));
      pairs.push(pair);
    }
  }
  return pairs;
}

export function failDuplicate({ offset }: Scalar, key: string, context: ParseContext): never {
  return context.fail(offset, `key ${quote(key)} is a duplicate. Remove one.`, { code: "DUPLICATE_KEY", key });
}

export function requireMapping(root: Node, context: ParseContext): Collection {
  if (root.kind !== "mapping") context.fail(root.offset, 'expected "key: value" lines at the top level.');
  return root;
}

function scalarValueOf(scalar: Scalar): ConfigurationValue {
  if (isNull(scalar)) return null;
  return scalar.type ? new TypedText(scalar.text, scalar.type) : scalar.text;
}

/** Expands a document's tree into configuration data. */
export function toData(root: Node | undefined, context: ParseContext): ConfigurationData {
  function expand(node: Node, path: string | undefined, depth: number): ConfigurationValue {
    if (node.kind === "scalar") return scalarValueOf(node);
    if (depth > MAX_DEPTH) failTooDeep(node.offset, context);
    const expandChild = (key: string, offset: number, child: Node) => {
      context.countKeys?.(offset);
      context.mark?.(key, offset);
      return expand(child, key, depth + 1);
    };
    if (node.kind === "sequence") {
      return node.items.map((item, index) => expandChild(joinKey(path, `${index}`), item.offset, item));
    }
    const names = new Set<string>();
    const members = pairsOf(node, context).map(([name, value]) => {
      const key = joinKey(path, name.text);
      if (names.has(name.text)) failDuplicate(name, key, context);
      names.add(name.text);
      return [name.text, expandChild(key, name.offset, value)] as const;
    });
    return members.values();
  }

  return root ? (expand(requireMapping(root, context), undefined, 1) as ConfigurationData) : {};
}
