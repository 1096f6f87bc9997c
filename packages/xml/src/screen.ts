import type { ParseContext } from "@confstack/file";
import { type Attribute, type Fragment, FragmentWriter } from "./fragments.js";
import { hintFor } from "./hints.js";
import { checkReferences, decode, FORBIDDEN } from "./references.js";
import { TextBuilder } from "./text-builder.js";

const MAX_DEPTH = 64;

const LETTER = String.raw`A-Za-z_\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u167f\u1681-\u1fff\u2126\u3001-\ud7ff\uf900-\ufdcf`;
const LOCAL_NAME = String.raw`[${LETTER}][\u0300-\u036f${LETTER}\d.\xb7-]*`;
const NAME = new RegExp(`${LOCAL_NAME}(?::${LOCAL_NAME})?`, "y");
const TARGET = new RegExp(LOCAL_NAME, "y");
const SPACE = /[ \t\r\n]*/y;
const BLANK = /^[ \t\r\n]*$/;
const pseudoAttribute = (name: string, value: string) =>
  String.raw`[ \t\r\n]+${name}[ \t\r\n]*=[ \t\r\n]*(?:"${value}"|'${value}')`;
const DECLARATION = new RegExp(
  String.raw`<\?xml${pseudoAttribute("version", "1\\.0[\\w.:-]*")}(?:${pseudoAttribute("encoding", "[\\w.:-]+")})?` +
    String.raw`(?:${pseudoAttribute("standalone", "(?:yes|no)")})?[ \t\r\n]*\?>`,
  "y",
);

export interface ScreenOptions {
  /** How many attributes of each element belong to its one key, as in `<add key="…" value="…"/>`. */
  readonly attributesPerKey: number;
  onFragment(fragment: Fragment): void;
}

/**
 * fast-xml-parser's validator passes a second root, stray text, unknown entities and `<!junk>`. Its parser expands
 * DTDs, renames or refuses elements such as `toString`, and runs out of memory on long text outside CDATA.
 * So the document is checked here, and the parser is shown only forms that it reads correctly.
 */
class Screen {
  #at = 0;
  readonly #text: string;
  readonly #context: ParseContext;
  readonly #attributesPerKey: number;
  readonly #writer: FragmentWriter;

  constructor(text: string, context: ParseContext, { attributesPerKey, onFragment }: ScreenOptions) {
    this.#text = text;
    this.#context = context;
    this.#attributesPerKey = attributesPerKey;
    this.#writer = new FragmentWriter(onFragment);
  }

  document(): void {
    const forbidden = this.#text.search(FORBIDDEN);
    if (forbidden >= 0) this.#context.fail(forbidden, "XML does not allow this control character. Remove it.");
    this.#take(DECLARATION);
    this.#outsideRoot();
    if (this.#text[this.#at] !== "<") this.#expected("a root element, such as <settings>");
    this.#element(1);
    this.#outsideRoot();
    if (this.#at < this.#text.length) this.#expected("nothing more after the root element");
    this.#writer.flush();
  }

  #expected(what: string): never {
    return this.#context.fail(this.#at, `expected ${what}${hintFor(this.#text.charAt(this.#at))}.`);
  }

  #take(pattern: RegExp): string {
    const start = this.#at;
    pattern.lastIndex = start;
    if (pattern.test(this.#text)) this.#at = pattern.lastIndex;
    return this.#text.slice(start, this.#at);
  }

  #skip(literal: string): boolean {
    const found = this.#text.startsWith(literal, this.#at);
    if (found) this.#at += literal.length;
    return found;
  }

  /** Returns the text before a closer, and moves past both. */
  #through(closer: string, what: string): string {
    const start = this.#at;
    const end = this.#text.indexOf(closer, start);
    if (end < 0) this.#context.fail(start, `this ${what} is never closed with ${closer}.`);
    this.#at = end + closer.length;
    return this.#text.slice(start, end);
  }

  #outsideRoot(): void {
    do this.#take(SPACE);
    while (this.#aside());
  }

  /** Moves past a comment or a processing instruction, if one starts here. */
  #aside(): boolean {
    const start = this.#at;
    if (this.#skip("<!--")) {
      this.#through("--", "comment");
      if (!this.#skip(">")) this.#context.fail(this.#at - 2, 'a comment cannot hold "--". Close it with -->.');
      return true;
    }
    if (this.#skip("<!DOCTYPE")) {
      this.#context.fail(start, "a DTD is not allowed, as its entities can read files or fill memory. Remove it.");
    }
    if (!this.#skip("<?")) return false;
    const target = this.#take(TARGET) || this.#expected('a name after "<?"');
    if (target.toLowerCase() === "xml") {
      const hint = hintFor(this.#text.slice(start, start + 80).split(">", 1)[0] as string);
      this.#context.fail(start, `expected the declaration to come first and read like <?xml version="1.0"?>${hint}.`);
    }
    if (!this.#take(SPACE) && !this.#text.startsWith("?>", this.#at)) this.#expected('a space or "?>"');
    this.#through("?>", "instruction");
    return true;
  }

  #element(depth: number): void {
    const start = this.#at++;
    if (depth > MAX_DEPTH) {
      this.#context.fail(start, `nesting is past the limit of ${MAX_DEPTH} levels.`, { code: "LIMIT_EXCEEDED" });
    }
    const name = this.#take(NAME) || this.#expected('a name after "<" (in text, write it as &lt;)');
    if (depth > 1) this.#context.countKeys?.(start);
    this.#writer.open(name, start, this.#attributes());
    if (this.#skip("/>")) return void this.#writer.close(undefined);
    if (!this.#skip(">")) this.#expected('">", "/>" or a space and an attribute');

    let text = this.#textBeforeTag(undefined);
    let hasChildren = false;
    while (!this.#skip("</")) {
      if (this.#at === this.#text.length) this.#context.fail(start, "this element is never closed.");
      this.#element(depth + 1);
      hasChildren = true;
      text = this.#textBeforeTag(text);
    }
    const end = this.#at;
    if (this.#take(NAME) !== name) {
      this.#context.fail(end, "this end tag does not match the open element. Check its spelling and letter case.");
    }
    this.#take(SPACE);
    if (!this.#skip(">")) this.#expected('">"');
    // Unlike <a/>, <a></a> has a value: the empty text.
    this.#writer.close(text?.toString() ?? (hasChildren ? undefined : ""));
  }

  #attributes(): Attribute[] {
    const attributes: Attribute[] = [];
    let names: Set<string> | undefined;
    while (this.#take(SPACE)) {
      const start = this.#at;
      const name = this.#take(NAME);
      if (!name) break;
      names ??= new Set();
      if (names.has(name)) {
        this.#context.fail(start, "this attribute is a duplicate. Remove one.", { code: "DUPLICATE_KEY" });
      }
      names.add(name);
      if (names.size > this.#attributesPerKey) this.#context.countKeys?.(start);
      this.#take(SPACE);
      if (!this.#skip("=")) this.#expected('"=" after the attribute\'s name');
      this.#take(SPACE);
      const quote = this.#skip('"') ? '"' : this.#skip("'") ? "'" : this.#expected("a value in quotes");
      const valueStart = this.#at;
      const value = this.#through(quote, "value");
      if (value.includes("<")) {
        this.#context.fail(valueStart + value.indexOf("<"), 'a value cannot hold "<". Close it, or write &lt;.');
      }
      checkReferences(value, valueStart, this.#context);
      attributes.push({ name, offset: start, value: decode(value, "attribute") });
    }
    return attributes;
  }

  /** Adds text and CDATA up to the next tag to an element's text so far. Blank runs at either end are only layout. */
  #textBeforeTag(earlier: TextBuilder | undefined): TextBuilder | undefined {
    let text = earlier;
    let found = false;
    let blank: TextBuilder | undefined;
    const keep = (piece: string) => {
      text ??= new TextBuilder();
      if (blank) text.add(blank.toString());
      text.add(piece);
      found = true;
      blank = undefined;
    };
    for (;;) {
      const start = this.#at;
      const end = this.#text.indexOf("<", start);
      this.#at = end < 0 ? this.#text.length : end;
      const run = this.#text.slice(start, this.#at);
      if (run.includes("]]>")) this.#context.fail(start + run.indexOf("]]>"), 'text cannot hold "]]>". Write ]]&gt;.');
      checkReferences(run, start, this.#context);
      if (!BLANK.test(run)) keep(decode(run, "text"));
      else if (found && run) {
        blank ??= new TextBuilder();
        blank.add(decode(run, "text"));
      }
      if (this.#skip("<![CDATA[")) keep(decode(this.#through("]]>", "CDATA section"), "cdata"));
      else if (!this.#aside()) return text;
    }
  }
}

/** Checks that a document is well formed and has no DTD, and hands it on in fragments. */
export function screen(text: string, context: ParseContext, options: ScreenOptions): void {
  new Screen(text, context, options).document();
}
