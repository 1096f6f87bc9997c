// A Compose file with what it includes and extends, as the layers in which each service is written.
import { errorField, type Location, quote } from "@confstack/core";
import type { Value } from "../container.js";
import { entriesOf, errorAt, field, itemsOf, type Node, requiredField, textAt, textOf } from "../nodes.js";
import { parseDocuments } from "../parse.js";
import { interpolate, type Lookup } from "./interpolate.js";

export const fs = process.getBuiltinModule("node:fs");
export const paths = process.getBuiltinModule("node:path");

/** A node, and the folder that its relative paths start from. */
export interface Layer {
  readonly node: Node;
  readonly folder: string;
}

/** For locations: from the working directory, if the file is below it. */
export function shownPath(path: string): string {
  const relative = paths.relative(".", path);
  return relative.startsWith("..") ? path : relative;
}

/** A file's text, or `undefined` if there is none. */
export function readText(path: string, namedAt: Location): string | undefined {
  try {
    if (fs.statSync(path).isFile()) return fs.readFileSync(path, "utf8");
  } catch (error) {
    if (errorField(error, "code") === "ENOENT") return undefined;
  }
  throw errorAt(namedAt, `${quote(shownPath(path))} is not a file that this user may read.`, "READ_FAILED");
}

export const notFound = (path: string, namedAt: Location) =>
  errorAt(namedAt, `the file ${quote(shownPath(path))} was not found.`, "FILE_NOT_FOUND");

/** The entries of a mapping. Compose refuses a repeated key. */
export function distinctEntries(node: Node | undefined): ReadonlyMap<string, Node> {
  const key = node?.kind === "mapping" ? node.repeated : undefined;
  if (key) throw errorAt(key.location, `${quote(key.text)} is a duplicate. Remove one.`, "DUPLICATE_KEY");
  return entriesOf(node);
}

/** What the layers say under one key, lowest first. `!reset` and `!override` drop what lies below them. */
export function layersAt(layers: readonly Layer[], name: string): Layer[] {
  const found = layers.flatMap(({ node, folder }) => {
    const inner = distinctEntries(node).get(name);
    return inner ? { node: inner, folder } : [];
  });
  const last = found.findLastIndex(({ node }) => node.tag === "!reset" || node.tag === "!override");
  return found.slice(Math.max(last, 0)).filter(({ node }) => node.tag !== "!reset");
}

export const listOrOne = (node: Node) => (node.kind === "sequence" ? node.items : [node]);

export interface Project {
  /** The documents, after those that they include. */
  readonly documents: readonly Layer[];
  readonly lookup: Lookup;
  evaluate(node: Node): Value;
  /** A service's layers, from the one that it extends upward. */
  serviceLayers(name: string): Layer[];
}

export function openProject(documents: readonly Node[], folder: string): Project {
  const projectName = documents.map((document) => field(document, "name")).findLast(Boolean);
  const lookup: Lookup = (name) =>
    projectName && name === "COMPOSE_PROJECT_NAME"
      ? interpolate(textOf(projectName), projectName.location, () => undefined)
      : undefined;
  const evaluate = (node: Node) => interpolate(textOf(node), node.location, lookup);
  const opened = new Map<string, Layer[]>();

  function open(reference: Node, from: string): Layer[] {
    const { text, from: unknown, location } = evaluate(reference);
    if (text === undefined) {
      throw errorAt(location, `this path needs ${unknown}. Pipe in the output of "docker compose config".`);
    }
    const path = paths.resolve(from, text);
    if (!opened.has(path)) {
      const content = readText(path, location);
      if (content === undefined) throw notFound(path, location);
      const layers = parseDocuments(content, shownPath(path)).map((node) => ({ node, folder: paths.dirname(path) }));
      opened.set(path, layers);
    }
    return opened.get(path) as Layer[];
  }

  const included = new Set<Layer>();
  function withIncludes(layer: Layer): Layer[] {
    if (included.has(layer)) return [];
    included.add(layer);
    const files = itemsOf(field(layer.node, "include")).flatMap((entry) =>
      entry.kind === "mapping" ? listOrOne(requiredField(entry, "path")) : entry,
    );
    return [...files.flatMap((file) => open(file, layer.folder)).flatMap(withIncludes), layer];
  }

  function serviceIn(file: readonly Layer[], name: string, above: readonly Node[]): Layer[] {
    return layersAt(layersAt(file, "services"), name).flatMap((layer) => {
      const base = field(layer.node, "extends");
      if (!base) return layer;
      if (above.includes(base)) throw errorAt(base.location, "this service extends itself.");
      const isShort = base.kind === "scalar";
      const other = isShort ? undefined : field(base, "file");
      const baseName = (isShort ? textOf(base) : textAt(base, "service")) ?? "";
      const below = serviceIn(other ? open(other, layer.folder) : file, baseName, [...above, base]);
      if (!below.length) throw errorAt(base.location, `there is no service ${quote(baseName)} to extend.`);
      return [...below, layer];
    });
  }

  const all = documents.flatMap((node) => withIncludes({ node, folder }));
  return { documents: all, lookup, evaluate, serviceLayers: (name) => serviceIn(all, name, []) };
}
