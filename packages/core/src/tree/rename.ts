import type { ConfigurationProvider, KeyMapper, MappedKey } from "../contracts.js";
import { ConfigurationError, throwAll } from "../errors.js";
import { foldKey } from "../keys.js";
import { describeOrigin, quote } from "../text.js";
import { ingest, type SizedTree } from "./ingest.js";
import { CONTINUES_NAME, IS_SECRET, type Node, REPLACES, writtenNodes } from "./node.js";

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

/** Gives a layer's keys their new names, and notes in `writtenKeys`, by folded new key, how each was written. */
export function rename(
  read: SizedTree,
  provider: ConfigurationProvider,
  mapKey: KeyMapper,
  writtenKeys: Map<string, string>,
): SizedTree {
  const { tree } = read;
  const renamed = new Map<string, readonly [key: string, node: Node]>();
  const conflicts: ConfigurationError[] = [];
  let isChanged = false;
  for (const [written, node] of writtenNodes(tree)) {
    const mapped = applyMapper(mapKey, written, provider, node.value);
    isChanged ||= mapped?.key !== written;
    if (!mapped) continue;
    const folded = foldKey(mapped.key);
    const rival = renamed.get(folded)?.[1];
    if (rival) {
      if (disagree(rival, node)) conflicts.push(conflict(provider, mapped.key, writtenKeys.get(folded) ?? "", written));
      continue;
    }
    if (mapped.secret) node.traits |= IS_SECRET;
    if (mapped.replaces) node.traits |= REPLACES;
    renamed.set(folded, [mapped.key, node]);
    writtenKeys.set(folded, written);
  }
  throwAll(conflicts);
  if (!isChanged) return read;
  const result = ingest(renamed.values(), { name: provider.name, maxKeys: provider.maxKeys }, tree.topLayer, {});
  for (const folded of renamed.keys()) {
    const written = writtenKeys.get(folded) as string;
    if (written.includes(":")) keepNesting(nodesAlong(tree, written), nodesAlong(result.tree, folded));
  }
  return result;
}
