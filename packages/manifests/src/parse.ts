import { EVENT_ID, type Event, getScalarValue, parseEvents, SCALAR_STYLE, YAMLException } from "js-yaml";
import { errorAt, isNull, type Mapping, type Node, type Scalar, UNRENDERED } from "./nodes.js";

const MAX_DEPTH = 200;
/** Each repair parses its document again. */
const MAX_REPAIRED_CHARACTERS = 50_000_000;
/** `<<` copies keys, so a small file could ask for any number. */
const MAX_MERGED_KEYS = 1_000_000;

const countLines = (text: string) => text.split("\n").length - 1;

/**
 * Kubernetes and Compose let a line inside brackets or quotes, such as a closing `]`, stand as far left as its key.
 * YAML does not, so such a line is moved right, which changes no value and no line number.
 */
function parseLeniently(original: string): { text: string; events: Event[] } {
  let firstError: unknown;
  for (let text = original, work = 0; ; work += text.length) {
    try {
      return { text, events: parseEvents(text, { maxDepth: MAX_DEPTH }) };
    } catch (error) {
      firstError ??= error;
      const isTooFarLeft = error instanceof YAMLException && error.reason === "deficient indentation";
      const at = isTooFarLeft ? (error.mark?.position ?? text.length) : text.length;
      if (at >= text.length || work > MAX_REPAIRED_CHARACTERS) throw firstError;
      text = `${text.slice(0, at)}        ${text.slice(at)}`;
    }
  }
}

function parsePart(part: string, file: string, firstLine: number, merged: { keys: number }): Node[] {
  let text = part;
  let events: Event[];
  try {
    ({ text, events } = parseLeniently(part));
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const template = /^[^#"'\n]*\{\{/m.exec(part);
    const line = firstLine + countLines(part.slice(0, template?.index ?? error.mark?.position));
    // The parser's message quotes the text, and so does its reason for a tag.
    const reason = /\btag\b/.test(error.reason) ? "put text that starts with ! in quotes" : error.reason;
    throw errorAt({ file, line }, template ? UNRENDERED : `this is not valid YAML: ${reason}.`);
  }

  const anchors = new Map<string, Node>();
  let next = 0;
  let line = firstLine;
  let lineEnd = text.indexOf("\n");

  /** Offsets only grow. An empty scalar has -1, and so the line of what came before it. */
  function locate(offset: number) {
    for (; lineEnd >= 0 && lineEnd < offset; lineEnd = text.indexOf("\n", lineEnd + 1)) line++;
    return { file, line };
  }

  function readItems(): Node[] {
    const items: Node[] = [];
    while (events[next]?.type !== EVENT_ID.POP) items.push(readNode());
    next++;
    return items;
  }

  function readEntries(): Pick<Mapping, "entries" | "repeated"> {
    const items = readItems();
    const entries = new Map<string, Node>();
    const inherited: Node[] = [];
    let repeated: Scalar | undefined;
    for (let index = 0; index < items.length; index += 2) {
      const [key, value] = [items[index] as Node, items[index + 1] as Node];
      // To YAML, {{ .Values.port }} is a mapping whose key is a mapping.
      if (key.kind !== "scalar")
        throw errorAt(key.location, key.kind === "mapping" ? UNRENDERED : "a key must be text.");
      if (entries.has(key.text)) repeated ??= key;
      if (key.isPlain && key.text === "<<") inherited.push(...(value.kind === "sequence" ? value.items : [value]));
      else entries.set(key.text, value);
    }
    for (const source of inherited) {
      if (source.kind !== "mapping") throw errorAt(source.location, "<< takes a mapping or a list of them.");
      merged.keys += source.entries.size;
      if (merged.keys > MAX_MERGED_KEYS) {
        throw errorAt(source.location, "<< brings more than a million keys. Use fewer.", "LIMIT_EXCEEDED");
      }
      for (const [name, value] of source.entries) if (!entries.has(name)) entries.set(name, value);
    }
    return { entries, repeated };
  }

  function readNode(): Node {
    const event = events[next++] as Extract<Event, { anchorStart: number }>;
    const anchor = event.anchorStart < 0 ? undefined : text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      const location = locate(event.anchorStart);
      const node = anchors.get(anchor ?? "");
      if (node) return node;
      throw errorAt(location, "this alias has no anchor above it. Put text that starts with * in quotes.");
    }
    const tag = event.tagStart < 0 ? "" : text.slice(event.tagStart, event.tagEnd);
    const location = locate(event.type === EVENT_ID.SCALAR ? event.valueStart : event.start);
    let node: Node;
    if (event.type === EVENT_ID.SCALAR) {
      const isPlain = event.style === SCALAR_STYLE.PLAIN && tag !== "!!str";
      node = { kind: "scalar", location, tag, text: getScalarValue(text, event), isPlain };
    } else if (event.type === EVENT_ID.SEQUENCE) node = { kind: "sequence", location, tag, items: readItems() };
    else node = { kind: "mapping", location, tag, ...readEntries() };
    if (anchor !== undefined) anchors.set(anchor, node);
    return node;
  }

  const documents: Node[] = [];
  while (events[next++]) documents.push(...readItems());
  return documents.filter((document) => !isNull(document));
}

/** The documents of a YAML or JSON stream that are not empty. An alias shares its anchor's node. */
export function parseDocuments(stream: string, file: string): Node[] {
  const text = stream.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  // One document's events at a time. A directive belongs to the document after it, so there the stream stays whole.
  const parts = /^%/m.test(text) ? [text] : text.split(/(?<=\n)(?=---\s)/);
  const merged = { keys: 0 };
  let line = 1;
  return parts.flatMap((part) => {
    const documents = parsePart(part, file, line, merged);
    line += countLines(part);
    return documents;
  });
}
