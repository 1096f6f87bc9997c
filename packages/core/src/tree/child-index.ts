// Finds a child among many. A Map would take 30 bytes of the heap for each.
import { isNameAt } from "./segments.js";

interface Named {
  readonly key: string;
  readonly hash: number;
}

/** A hash table, at most half full. A slot holds a child's position plus one, or 0 if it is free. */
export type ChildIndex = Int32Array;

function place(index: ChildIndex, hash: number, position: number): void {
  const mask = index.length - 1;
  let slot = hash & mask;
  while (index[slot]) slot = (slot + 1) & mask;
  index[slot] = position + 1;
}

/** The index, or a larger one, with the last of the children added. */
export function withLastChild(index: ChildIndex | undefined, children: readonly Named[]): ChildIndex {
  const last = children.length - 1;
  if (index && 2 * children.length <= index.length) {
    place(index, (children[last] as Named).hash, last);
    return index;
  }
  const larger = new Int32Array(2 ** Math.ceil(Math.log2(3 * children.length)));
  for (let position = 0; position <= last; position++) place(larger, (children[position] as Named).hash, position);
  return larger;
}

/** The child with the name that a text has from `start` to `end`, given that name's hash. */
export function findInIndex<Child extends Named>(
  index: ChildIndex,
  children: readonly Child[],
  hash: number,
  text: string,
  start: number,
  end: number,
): Child | undefined {
  const mask = index.length - 1;
  for (let slot = hash & mask; index[slot]; slot = (slot + 1) & mask) {
    const child = children[(index[slot] as number) - 1] as Child;
    if (child.hash === hash && isNameAt(child.key, text, start, end)) return child;
  }
  return undefined;
}
