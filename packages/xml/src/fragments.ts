/** A part of a checked document, in forms that fast-xml-parser reads correctly and in little memory. */
export interface Fragment {
  /**
   * Every element is named `e`, and those that span fragments are closed and opened again. Attributes are numbered,
   * and those that do not fit in their tag follow in `a` elements. `&3` stands for the value `held[3]`.
   */
  readonly markup: string;
  /** How many elements at the start carry on from the fragment before. */
  readonly reopened: number;
  /** The real name of each new element and attribute, and where it starts in the document, in order. */
  readonly names: readonly string[];
  readonly offsets: readonly number[];
  /** Values that hold markup or are long. The parser would copy those one character at a time. */
  readonly held: readonly string[];
}

export interface Attribute {
  readonly name: string;
  readonly value: string;
  readonly offset: number;
}

/** The parser's tree for this many names is garbage before it can reach the old heap. */
const NAMES_PER_FRAGMENT = 500;
const ATTRIBUTES_PER_TAG = 16;
const PLAIN_VALUE = /^[\w .,:/@+-]{1,40}$/;

/** Takes a document's tags and texts in order, and hands them on as fragments. */
export class FragmentWriter {
  readonly #onFragment: (fragment: Fragment) => void;
  #depth = 0;
  #reopened = 0;
  #markup = "";
  #names: string[] = [];
  #offsets: number[] = [];
  #held: string[] = [];

  constructor(onFragment: (fragment: Fragment) => void) {
    this.#onFragment = onFragment;
  }

  open(name: string, offset: number, attributes: readonly Attribute[]): void {
    if (this.#names.length >= NAMES_PER_FRAGMENT) this.flush();
    this.#names.push(name);
    this.#offsets.push(offset);
    this.#markup += `<e${this.#attributesFrom(attributes, 0)}>`;
    this.#depth++;
    for (let from = ATTRIBUTES_PER_TAG; from < attributes.length; from += ATTRIBUTES_PER_TAG) {
      if (this.#names.length >= NAMES_PER_FRAGMENT) this.flush();
      this.#markup += `<a${this.#attributesFrom(attributes, from)}/>`;
    }
  }

  close(text: string | undefined): void {
    this.#markup += text === undefined ? "</e>" : `${this.#encode(text)}</e>`;
    this.#depth--;
  }

  flush(): void {
    const markup = "<e>".repeat(this.#reopened) + this.#markup + "</e>".repeat(this.#depth);
    this.#onFragment({
      markup,
      reopened: this.#reopened,
      names: this.#names,
      offsets: this.#offsets,
      held: this.#held,
    });
    this.#reopened = this.#depth;
    this.#markup = "";
    this.#names = [];
    this.#offsets = [];
    this.#held = [];
  }

  #encode(value: string): string {
    return PLAIN_VALUE.test(value) ? value : `&${this.#held.push(value) - 1}`;
  }

  #attributesFrom(attributes: readonly Attribute[], from: number): string {
    let markup = "";
    for (const [index, { name, value, offset }] of attributes.slice(from, from + ATTRIBUTES_PER_TAG).entries()) {
      this.#names.push(name);
      this.#offsets.push(offset);
      markup += ` a${index}="${this.#encode(value)}"`;
    }
    return markup;
  }
}
