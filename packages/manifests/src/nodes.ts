// A manifest's YAML as a tree in which each node has its line, and the ways to read one.
import { ConfigurationError, describeOrigin, type Location, printable, quote } from "@confstack/core";

interface Written {
  readonly location: Location;
  /** Such as `!reset`. Empty for none. */
  readonly tag: string;
}

export interface Scalar extends Written {
  readonly kind: "scalar";
  readonly text: string;
  /** Whether it has no quotes, so that its look gives its type. */
  readonly isPlain: boolean;
}

export interface Sequence extends Written {
  readonly kind: "sequence";
  readonly items: readonly Node[];
}

export interface Mapping extends Written {
  readonly kind: "mapping";
  /** With those that `<<` brings. */
  readonly entries: ReadonlyMap<string, Node>;
  /** A key that is written a second time. The later value is the one in `entries`. */
  readonly repeated: Scalar | undefined;
}

export type Node = Scalar | Sequence | Mapping;

/** The reason must not quote a value, which may be a secret. */
export function errorAt(location: Location, reason: string, code = "PARSE_ERROR"): ConfigurationError {
  return new ConfigurationError(code, printable(`${describeOrigin({ location })}: ${reason}`), { location });
}

export const UNRENDERED = 'this is a Helm template. Render it first: "helm template . | confstack check --manifest -".';

export const isNull = (node: Node) => node.kind === "scalar" && node.isPlain && /^(|~|null|Null|NULL)$/.test(node.text);

export function entriesOf(node: Node | undefined): ReadonlyMap<string, Node> {
  if (!node || isNull(node)) return new Map();
  if (node.kind !== "mapping") throw errorAt(node.location, 'expected "key: value" lines here.');
  return node.entries;
}

/** The node under a key, unless it is missing or null. */
export function field(node: Node | undefined, name: string): Node | undefined {
  const found = entriesOf(node).get(name);
  return found && !isNull(found) ? found : undefined;
}

export function itemsOf(node: Node | undefined): readonly Node[] {
  if (!node || isNull(node)) return [];
  if (node.kind !== "sequence") throw errorAt(node.location, 'expected a list here, with "- " before each item.');
  return node.items;
}

export function textOf(node: Node): string {
  if (node.kind !== "scalar") throw errorAt(node.location, "expected text here, not a list or a mapping.");
  return isNull(node) ? "" : node.text;
}

export function textAt(node: Node | undefined, name: string): string | undefined {
  const found = field(node, name);
  return found && textOf(found);
}

export function requiredField(node: Node, name: string): Node {
  const found = field(node, name);
  if (!found) throw errorAt(node.location, `${quote(name)} is missing here.`);
  return found;
}
