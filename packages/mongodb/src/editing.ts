import { foldKey, joinKey } from "@confstack/core";
import type { Decimal128, Double, Int32, Long } from "mongodb";
import { bsonTypeOf, membersOf } from "./documents.js";

/** Values by flat key. `undefined` deletes. */
export type Changes = ReadonlyMap<string, string | null | undefined>;

/** A document or an array that is being edited. */
class Section extends Map<string, unknown> {
  /** Whether it is written as an array, provided that its names still count from 0. */
  isList = false;
  /** An empty section reads as `null`, so one that a save has emptied must go. */
  goesIfEmpty = false;
}

function toSection(value: unknown): unknown {
  const members = membersOf(value);
  if (!members) return value;
  const section = new Section(members.map(([name, member]) => [name, toSection(member)]));
  section.isList = Array.isArray(value);
  return section;
}

function fieldsIn(section: Section): Map<string, unknown> {
  const fields = new Map<string, unknown>();
  for (const [name, node] of section) {
    if (node instanceof Section) {
      const inner = fieldsIn(node);
      const items = Array.from(inner, (_, index) => inner.get(`${index}`));
      if (inner.size || !node.goesIfEmpty) fields.set(name, node.isList && !items.includes(undefined) ? items : inner);
    } else fields.set(name, node);
  }
  return fields;
}

/** A value as the BSON library can write it whatever its fields are named, with a Map for each document. */
export const toWritable = (value: unknown): unknown => fieldsIn(new Section([["", toSection(value)]])).get("");

function numberLike(old: object, text: string): unknown {
  const type = bsonTypeOf(old);
  if (type === "Int32" || type === "Double") return new (old.constructor as typeof Int32 | typeof Double)(Number(text));
  const isExact = type === "Long" || type === "Decimal128";
  return isExact ? (old.constructor as typeof Long | typeof Decimal128).fromString(text) : text;
}

/** Other programs may read the document, so a number or a boolean stays one wherever it gives the same text. */
function inTypeOf(old: unknown, text: string): unknown {
  if (typeof old === "boolean" && (text === "true" || text === "false")) return text === "true";
  if (typeof old !== "object" || old === null) return text;
  try {
    const number = numberLike(old, text);
    return String(number) === text ? number : text;
  } catch {
    return text;
  }
}

/** A value that is still to be written. */
interface Edit {
  readonly key: string;
  value: unknown;
  /** Whether it is a part of a list that is replaced as a whole, and so cannot stay where its old value is. */
  readonly moves: boolean;
}

/** Changes and deletes the values that are there, and takes the edits that are done out of `pending`. */
function rewrite(section: Section, path: string | undefined, pending: Map<string, Edit>): void {
  for (const [name, node] of section) {
    const key = joinKey(path, name);
    if (node instanceof Section && node.size) {
      node.goesIfEmpty = true;
      rewrite(node, key, pending);
      continue;
    }
    const edit = pending.get(foldKey(key));
    if (!edit) continue;
    if (typeof edit.value === "string") edit.value = inTypeOf(node, edit.value);
    if (edit.value === undefined || edit.moves) section.delete(name);
    else section.set(name, edit.value);
    if (!edit.moves) pending.delete(foldKey(key));
  }
}

function* leavesOf(key: string, node: unknown): Generator<[string, unknown]> {
  if (!(node instanceof Section) || !(node.size || node.goesIfEmpty)) return yield [key, node];
  for (const [name, inner] of node) yield* leavesOf(joinKey(key, name), inner);
}

function sectionNamed(section: Section, wanted: string) {
  const found = [...section].find(([name, node]) => node instanceof Section && foldKey(name) === foldKey(wanted));
  return found as [name: string, section: Section] | undefined;
}

/** The section and the name in it for a new key. With `nests`, missing sections are made unless their names are taken. */
function placeFor(section: Section, key: string, nests: boolean): [Section, string] {
  const segments = key.split(":");
  for (let length = segments.length - 1; length > 0; length--) {
    const parent = sectionNamed(section, segments.slice(0, length).join(":"));
    if (parent) return placeFor(parent[1], segments.slice(length).join(":"), true);
  }
  const [first = "", ...rest] = segments;
  const isTaken = [...section.keys()].some((name) => foldKey(name).split(":")[0] === foldKey(first));
  if (!nests || !rest.length || isTaken) return [section, key];
  const made = Object.assign(new Section(), { isList: true });
  section.set(first, made);
  return placeFor(made, rest.join(":"), true);
}

function insert(root: Section, key: string, value: unknown, nests: boolean): void {
  const [section, newName] = placeFor(root, key, nests);
  const [name = newName, displaced] = sectionNamed(section, newName) ?? [];
  section.set(name, value);
  // A field cannot hold both a value and a section, so what is left of the section moves beside it, as "a:b".
  if (displaced?.size) for (const [inner, leaf] of leavesOf(name, displaced)) insert(section, inner, leaf, false);
}

const isBelow = (key: string, section: string) => foldKey(key).startsWith(`${foldKey(section)}:`);

/** Empty text beside items is there to hide a lower layer's list, which an array does by itself. */
const listsAmong = (edits: readonly (readonly [string, unknown])[]) =>
  edits
    .filter(
      ([key, value]) =>
        value === "" && edits.some(([item, text]) => text !== undefined && isBelow(`${item}:`, `${key}:0`)),
    )
    .map(([key]) => key);

function insertAll(section: Section, values: readonly (readonly [string, unknown])[], nests: boolean): Section {
  const lists = listsAmong(values);
  for (const [key, value] of values) {
    if (lists.some((list) => isBelow(key, list))) continue;
    if (!lists.includes(key)) {
      insert(section, key, value, nests);
      continue;
    }
    const depth = key.split(":").length;
    const items = values
      .filter(([item]) => isBelow(item, key))
      .map(([item, inner]) => [item.split(":").slice(depth).join(":"), inner] as const);
    insert(section, key, insertAll(Object.assign(new Section(), { isList: true }), items, true), nests);
  }
  return section;
}

/**
 * The fields after the changes, ready to be written. What is not changed keeps its BSON type.
 * @param nests Whether a new key `a:b` becomes a field `a` that holds a document, and not a field `a:b`.
 */
export function applyChanges(fields: Iterable<[string, unknown]>, changes: Changes, nests: boolean) {
  const root = new Section(Array.from(fields, ([name, value]) => [name, toSection(value)]));
  const lists = listsAmong([...changes]);
  const pending = new Map<string, Edit>();
  for (const [key, value] of changes) {
    pending.set(foldKey(key), { key, value, moves: lists.some((list) => isBelow(`${key}:`, list)) });
  }
  rewrite(root, undefined, pending);
  const additions = [...pending.values()].filter(({ value }) => value !== undefined);
  return fieldsIn(
    insertAll(
      root,
      additions.map(({ key, value }) => [key, value]),
      nests,
    ),
  );
}
