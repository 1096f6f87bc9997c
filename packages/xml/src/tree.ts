import type { ParseContext } from "@confstack/file";
import { XMLParser } from "fast-xml-parser";
import type { Attribute, Fragment } from "./fragments.js";
import { screen } from "./screen.js";

export interface Element {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly offset: number;
  /** Without namespace declarations and `xsi:` and `xml:` attributes. */
  readonly attributes: readonly Attribute[];
  readonly children: readonly Element[];
  /** `undefined` for `<a/>`, and for an element that holds only other elements. */
  readonly text: string | undefined;
}

/** An element whose end has not been read yet. */
interface OpenElement {
  readonly tag: string;
  readonly offset: number;
  readonly attributes: Attribute[];
  readonly children: Element[];
  /** The namespace prefixes that it declares. */
  prefixes: Set<string> | undefined;
  text: string | undefined;
}

interface ParsedNode {
  readonly "#text"?: string;
  readonly ":@"?: Readonly<Record<string, string>>;
  readonly e?: readonly ParsedNode[];
}

const NO_GUESSING = {
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "_",
  parseTagValue: false,
  parseAttributeValue: false,
  processEntities: false,
  trimValues: false,
  // Otherwise every element's whole path is built as a string, for callbacks that we do not use.
  jPath: false,
};

const ABOUT_THE_DOCUMENT = /^(?:xmlns$|xmlns:|xsi:|xml:)/;

/** The encoding in the XML declaration. One that could be read as Latin-1 cannot truly be UTF-16 or UTF-32. */
export function declaredEncoding(head: string): string | undefined {
  const label = /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/.exec(head)?.[1];
  return label && !/^(?:utf-?(?:16|32)|ucs-|unicode$|(?:us-)?ascii$)/i.test(label) ? label : undefined;
}

const NONE: readonly never[] = [];
const MAX_SHARED_NAMES = 1024;

/** Parses a document into its root element. */
export function readTree(text: string, context: ParseContext, attributesPerKey = 0): Element {
  const parser = new XMLParser(NO_GUESSING);
  const top: OpenElement = { tag: "", offset: 0, attributes: [], children: [], prefixes: undefined, text: undefined };
  /** From the top down to the element that was opened last. */
  const open = [top];
  const sharedNames = new Map<string, string>();

  function share(name: string): string {
    const shared = sharedNames.get(name);
    if (shared === undefined && sharedNames.size < MAX_SHARED_NAMES) sharedNames.set(name, name);
    return shared ?? name;
  }

  /** Completes the open elements below a depth. */
  function closeBelow(depth: number): void {
    while (open.length > depth + 1) {
      const { tag, offset, attributes, children, text } = open.at(-1) as OpenElement;
      const colon = tag.indexOf(":");
      if (colon > 0 && !open.some(({ prefixes }) => prefixes?.has(tag.slice(0, colon)))) {
        context.fail(offset, "this element's namespace prefix is not declared. Remove it, or add an xmlns: attribute.");
      }
      open.pop();
      // A copy has no room to spare, which is most of a short array.
      open.at(-1)?.children.push({
        name: share(tag.slice(colon + 1)),
        offset,
        attributes: attributes.length ? attributes.slice() : NONE,
        children: children.length ? children.slice() : NONE,
        text,
      });
    }
  }

  function onFragment({ markup, reopened, names, offsets, held }: Fragment): void {
    const valueFor = (written: string) =>
      written.startsWith("&") ? (held[Number(written.slice(1))] as string) : written;
    let next = 0;
    let toReopen = reopened;

    function readAttributes(node: ParsedNode, element: OpenElement): void {
      for (const written of Object.values(node[":@"] ?? NONE)) {
        const name = share(names[next] as string);
        const offset = offsets[next++] as number;
        const value = valueFor(written);
        if (!ABOUT_THE_DOCUMENT.test(name)) element.attributes.push({ name, value, offset });
        else if (name.startsWith("xmlns:") && value) {
          element.prefixes ??= new Set();
          element.prefixes.add(name.slice("xmlns:".length));
        }
      }
    }

    function readElement(node: ParsedNode, depth: number): void {
      if (toReopen) toReopen--;
      else {
        closeBelow(depth - 1);
        const [tag, offset] = [names[next] as string, offsets[next++] as number];
        open.push({ tag, offset, attributes: [], children: [], prefixes: undefined, text: undefined });
      }
      const element = open[depth] as OpenElement;
      readAttributes(node, element);
      for (const child of node.e ?? NONE) {
        const written = child["#text"];
        if (written !== undefined) element.text = valueFor(written);
        else if (child.e) readElement(child, depth + 1);
        else readAttributes(child, element);
      }
    }

    readElement(parser.parse(markup)[0], 1);
  }

  screen(text, context, { attributesPerKey, onFragment });
  closeBelow(0);
  return top.children[0] as Element;
}
