import type { ParseContext } from "@confstack/file";
import { XMLParser } from "fast-xml-parser";
import { decodeReferences } from "./references.js";
import { screen } from "./screen.js";

interface Attribute {
  readonly name: string;
  readonly value: string;
  readonly offset: number;
}

export interface Element {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly offset: number;
  /** Without namespace declarations and `xsi:` and `xml:` attributes. */
  readonly attributes: Attribute[];
  readonly children: Element[];
  /** `undefined` for `<a/>`, and for an element that holds only other elements. */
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

/** Parses a document into its root element. */
export function readTree(text: string, context: ParseContext): Element {
  const { markup, offsets, names } = screen(text, context);
  const scopes: ParsedNode[":@"][] = [];
  let next = 0;
  let nextName = 0;

  function toElement(node: ParsedNode): Element {
    const tag = names[nextName++] as string;
    const colon = tag.indexOf(":");
    const offset = offsets[next++] as number;
    const name = tag.slice(colon + 1);
    const element: Element = { name, offset, attributes: [], children: [], text: undefined };
    const attributes = node[":@"];
    scopes.push(attributes);
    if (colon > 0 && !scopes.some((scope) => scope?.[`_xmlns:${tag.slice(0, colon)}`])) {
      context.fail(offset, "this element's namespace prefix is not declared. Remove it, or add an xmlns: attribute.");
    }
    for (const written in attributes) {
      const attribute = { name: written.slice(1), offset: offsets[next++] as number };
      if (ABOUT_THE_DOCUMENT.test(attribute.name)) continue;
      const value = decodeReferences((attributes[written] as string).replace(/[\t\n]/g, " "));
      element.attributes.push({ name: attribute.name, offset: attribute.offset, value });
    }
    for (const child of node.e ?? []) {
      const run = child["#text"];
      if (run === undefined) element.children.push(toElement(child));
      else element.text = (element.text ?? "") + (run[0] === "e" ? decodeReferences(run.slice(1)) : run.slice(1));
    }
    scopes.pop();
    return element;
  }

  return toElement(new XMLParser(NO_GUESSING).parse(markup)[0]);
}
