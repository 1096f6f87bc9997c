import type { ConfigurationProvider, KeyMapper, MappedKey } from "../contracts.js";
import { ConfigurationError, throwAll } from "../errors.js";
import { foldKey } from "../keys.js";
import { describeOrigin, quote } from "../text.js";
import { ingest, type SizedTree } from "./ingest.js";
import { CONTINUES_NAME, find, IS_SECRET, Node, REPLACES, writtenNodes } from "./node.js";

/** What a mapper makes of a key, in its long form. */
export function applyMapper(mapKey: KeyMapper, key: string, provider: ConfigurationProvider, value?: string | null) {
  const mapped = mapKey(key, provider, value ?? undefined);
  return (typeof mapped === "string" ? { key: mapped } : mapped) as MappedKey | undefined;
}

function disagree(a: Node, b: Node): boolean {
  if (a.isList && b.isList) return a.childCount !== b.childCount;
  return a.value !== b.value;
}

function conflict(provider: ConfigurationProvider, key: string, first: string, second: string): ConfigurationError {
  const source = provider.name;
  const describe = (name: string) =>
    `${quote(name)} (${describeOrigin({ provider: source, location: provider.locate?.(name) })})`;
  const message = `${describe(first)} and ${describe(second)} give ${quote(key)} different values. Remove one.`;
  return new ConfigurationError("DUPLICATE_KEY", message, { key, source, location: provider.locate?.(second) });
}

function nodesAlong(top: Node, key: string): Node[] {
  let node = top;
  return key.split(":").map((segment) => {
    node = node.child(segment) as Node;
    return node;
  });
}

/** The new tree is made of flat keys, so it would otherwise forget which segments were written as nested names. */
function keepNesting(before: readonly Node[], after: readonly Node[]): void {
  if (before.length !== after.length) return;
  for (const [index, node] of after.entries()) if (!before[index]?.continuesName) node.traits &= ~CONTINUES_NAME;
}

/**
 * Gives a layer's keys their new names, and notes in `writtenKeys`, by folded new key, how each was written.
 * The top-level keys that `keepsNames` vouches for are taken over as they are.
 */
export function rename(
  read: SizedTree,
  provider: ConfigurationProvider,
  mapKey: KeyMapper,
  writtenKeys: Map<string, string>,
  keepsNames?: (node: Node) => boolean,
): SizedTree {
  const { tree } = read;
  const others = new Node("", 0, tree.topLayer);
  others.own = tree.ownChildren().filter((child) => !keepsNames?.(child));
  if (!others.own.length) return read;
  const renamed = new Map<string, readonly [key: string, node: Node]>();
  const conflicts: ConfigurationError[] = [];
  let isChanged = false;
  const yielding: [written: string, node: Node, mapped: MappedKey][] = [];

  function place(written: string, node: Node, mapped: MappedKey): void {
    const folded = foldKey(mapped.key);
    const rival = renamed.get(folded)?.[1];
    if (rival) {
      if (disagree(rival, node)) conflicts.push(conflict(provider, mapped.key, writtenKeys.get(folded) ?? "", written));
      return;
    }
    if (mapped.secret) node.traits |= IS_SECRET;
    if (mapped.replaces) node.traits |= REPLACES;
    renamed.set(folded, [mapped.key, node]);
    writtenKeys.set(folded, written);
  }

  for (const [written, node] of writtenNodes(others)) {
    const mapped = applyMapper(mapKey, written, provider, node.value);
    isChanged ||= mapped?.key !== written;
    if (mapped?.yieldsTo !== undefined) yielding.push([written, node, mapped]);
    else if (mapped) place(written, node, mapped);
  }
  if (yielding.length) {
    const firm = ingest(renamed.values(), { name: provider.name }, 0, {}).tree;
    for (const entry of yielding) if (!find(firm, entry[2].yieldsTo)) place(...entry);
  }
  throwAll(conflicts);
  if (!isChanged) return read;
  const result = ingest(renamed.values(), { name: provider.name, maxKeys: provider.maxKeys }, tree.topLayer, {});
  const asked = new Set(others.own);
  for (const child of tree.ownChildren()) {
    if (asked.has(child)) continue;
    // A new name has landed in it, so the two must be compared key by key.
    if (result.tree.counterpartOf(child)) {
      return rename(read, provider, mapKey, writtenKeys);
    }
    result.tree.add(child);
  }
  for (const folded of renamed.keys()) {
    const written = writtenKeys.get(folded) as string;
    if (written.includes(":")) keepNesting(nodesAlong(tree, written), nodesAlong(result.tree, folded));
  }
  return { tree: result.tree, size: Math.max(result.size, read.size) };
}
