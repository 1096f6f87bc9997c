import { type ConfigurationNode, closestName, quote } from "@confstack/core";
import { type Data, isPlain, own, put } from "../data.js";
import { BOOLEAN, expectation } from "../describe/scalars.js";
import { ANY, type List, list, type Scalar, type Section, type Shape, section } from "../describe/shape.js";
import { type BindingIssue, NO_VALUE } from "../report/errors.js";
import type { KeyTrace } from "./key-trace.js";
import { CommaItem, itemsOfText } from "./list-text.js";
import { type LooseMatches, looseMatches, propertyFor } from "./spellings.js";
import { choose } from "./union.js";

type Node = ConfigurationNode;

/** What a reader asks of the configuration. It asks only about traces, so a reader without them needs none. */
export interface Diagnostics {
  report(trace: KeyTrace, code: BindingIssue["code"], message: string): void;
  /** The trace's text, fit for a message. */
  show(trace: KeyTrace): string;
  /** What to show for the names of the keys below, if they lie within a secret's text. */
  maskForNames(trace: KeyTrace): string | undefined;
  /** The text to read at a trace. */
  textOf(trace: KeyTrace, text: string): string;
  /** Whether an item of a list was written above the text that stands for the whole list. */
  overridesText(trace: KeyTrace, item: Node): boolean;
}

/** `required` is a property that must be there; `entry` is an item or a record's value, which is there by choice. */
type Role = "optional" | "required" | "entry";

const ANY_LIST = /* @__PURE__ */ list(ANY);
const ANY_SECTION = /* @__PURE__ */ section([], ANY);

const hasChildren = (node: Node | undefined) => node !== undefined && node.children().length > 0;

/**
 * Turns keys into a schema's input. Given no trace, it only notes that it met something to explain;
 * given one, it records where each value came from and reports each problem.
 */
export class KeyReader {
  needsTraces = false;
  /** The sections being filled in for missing keys, so that one that requires itself comes to an end. */
  readonly #missing = new Set<Section>();

  constructor(
    readonly diagnostics: Diagnostics,
    readonly errorOnUnknownKeys: boolean,
  ) {}

  /** Gives `undefined` where there is nothing to read. `base` is what earlier steps put here; it is not changed. */
  read(shape: Shape, node: Node | undefined, role: Role, base: unknown, trace: KeyTrace | undefined): unknown {
    const value =
      shape.kind === "scalar" ? this.#scalar(shape, node, trace) : this.#other(shape, node, role, base, trace);
    if (trace) trace.value = value;
    return value;
  }

  #other(shape: Exclude<Shape, Scalar>, node: Node | undefined, role: Role, base: unknown, trace?: KeyTrace): unknown {
    switch (shape.kind) {
      case "section":
        return this.#section(shape, node, role, base, trace);
      case "list":
        return node && this.#list(shape, node, trace);
      case "lazy":
        return this.read(shape.resolve(), node, role, base, trace);
      case "union":
        if (trace) trace.isUnion = true;
        return this.read(choose(shape, node, base), node, role, base, trace);
      case "null":
        if (node && (node.value || hasChildren(node))) return this.#refuse("null", node, trace);
        return node && null;
      default:
        return node && this.#any(node, base, trace);
    }
  }

  #refuse(expected: string, node: Node, trace: KeyTrace | undefined): unknown {
    this.needsTraces = true;
    if (trace)
      this.diagnostics.report(trace, "INVALID_VALUE", `expected ${expected}, got ${this.diagnostics.show(trace)}`);
    return typeof node.value === "string" ? this.#text(node.value, trace) : undefined;
  }

  #text(text: string, trace: KeyTrace | undefined): string {
    return trace ? this.diagnostics.textOf(trace, text) : text;
  }

  #scalar(shape: Scalar, node: Node | undefined, trace: KeyTrace | undefined): unknown {
    if (node === undefined) return undefined;
    const text = node.value;
    if (typeof text !== "string") {
      return node.isList || hasChildren(node) ? this.#refuse(shape.expected || "a section", node, trace) : undefined;
    }
    // A boolean or an enum's member is written in the schema, so it needs no decoy.
    const value = shape.convert(trace && shape !== BOOLEAN && !shape.choices ? this.#text(text, trace) : text);
    return value ?? this.#refuse(expectation(shape, text), node, trace);
  }

  #any(node: Node, base: unknown, trace: KeyTrace | undefined): unknown {
    if (typeof node.value === "string" && !hasChildren(node)) return this.#text(node.value, trace);
    if (!hasChildren(node)) return node.isList ? [] : null;
    return node.isList || node.children().every((child, index) => child.key === `${index}`)
      ? this.#list(ANY_LIST, node, trace)
      : this.#section(ANY_SECTION, node, "entry", base, trace);
  }

  #section(shape: Section, node: Node | undefined, role: Role, base: unknown, trace: KeyTrace | undefined): unknown {
    // Text beside a section is ignored as in .NET, because variables such as MAIL and USER collide with sections.
    if (node?.value && (role === "entry" || this.errorOnUnknownKeys) && !hasChildren(node)) {
      return this.#refuse("a section", node, trace);
    }
    if (role === "optional" && !hasChildren(node)) return undefined;
    if (node !== undefined) return this.#properties(shape, node, base, trace);
    if (base !== undefined || this.#missing.has(shape)) return undefined;
    this.#missing.add(shape);
    const empty = this.#properties(shape, node, base, trace);
    this.#missing.delete(shape);
    return empty;
  }

  #properties(shape: Section, node: Node | undefined, base: unknown, trace: KeyTrace | undefined): Data {
    const data: Data = base !== undefined && isPlain(base) ? { ...base } : {};
    if (shape.shadowsPrototype) Object.setPrototypeOf(data, null);
    let loose: LooseMatches | undefined;
    for (const entry of shape.properties) {
      const { name, required } = entry;
      let child = node?.child(entry.folded);
      let rival: Node | undefined;
      if (child === undefined) {
        loose ??= looseMatches(shape, node);
        const matches = loose.get(entry);
        child = matches?.[0];
        rival = matches?.[1];
      }
      const inner = trace?.enter(name, child, required);
      if (rival) this.#report(inner, "INVALID_VALUE", `${quote(rival.key)} also sets ${quote(name)}; keep only one`);
      const earlier = base === undefined ? undefined : own(base, name);
      const value = this.read(entry.shape, child, required ? "required" : "optional", earlier, inner);
      if (value !== undefined) put(data, name, value);
    }
    const rest = shape.rest ?? (this.errorOnUnknownKeys ? "refuse" : "skip");
    if (node && rest !== "skip") this.#otherKeys(shape, rest, node, data, trace);
    return data;
  }

  #otherKeys(shape: Section, rest: Shape | "refuse", node: Node, data: Data, trace: KeyTrace | undefined): void {
    const shownAs = trace && this.diagnostics.maskForNames(trace);
    for (const child of node.children()) {
      const { key } = child;
      if (propertyFor(shape, node, key)) continue;
      const inner = trace?.enter(key, child, false, false, shownAs);
      if (rest === "refuse") {
        const names = shape.properties.map((entry) => entry.name);
        const meant = inner && closestName(key.replace(/[_-]/g, ""), names);
        this.#report(inner, "UNKNOWN_KEY", `unknown key${meant ? `; did you mean ${quote(meant)}?` : ""}`);
      } else {
        const value = this.read(rest, child, "entry", own(data, key), inner);
        if (value !== undefined) put(data, key, value);
      }
    }
  }

  #report(trace: KeyTrace | undefined, code: BindingIssue["code"], message: string): void {
    this.needsTraces = true;
    if (trace) this.diagnostics.report(trace, code, message);
  }

  #list(shape: List, node: Node, trace: KeyTrace | undefined): unknown {
    let items = node.children();
    if (typeof node.value === "string") {
      const written = node instanceof CommaItem ? undefined : itemsOfText(this.#text(node.value, trace));
      if (!written) return this.#refuse("a list, as a JSON array or a,b,c", node, trace);
      if (items.length) this.needsTraces = true;
      const patches = items.filter((item) => trace && this.diagnostics.overridesText(trace, item));
      items = [...new Map([...written, ...patches].map((item) => [item.key, item])).values()];
    } else if (!items.length && !node.isList) return undefined;

    const { positions } = shape;
    const slots = positions.length ? inPosition(items, positions.length) : items;
    const values: unknown[] = [];
    for (let index = 0; index < slots.length; index++) {
      const item = slots[index];
      const inner = trace?.enter(`${index}`, item, true, item && item !== node.child(item.key) && !!node.value);
      const value = this.read(positions[index] ?? shape.item, item, "entry", undefined, inner);
      if (value === undefined && shape.unchecked && !inner?.failed) this.#report(inner, "MISSING_KEY", NO_VALUE);
      values.push(value);
    }
    for (let index = slots.length; index < positions.length; index++) trace?.enter(`${index}`, undefined, true);
    return values;
  }
}

/** A tuple's positions have meanings, so a gap among them stays a gap. */
function inPosition(items: readonly Node[], count: number): (Node | undefined)[] {
  const slots: (Node | undefined)[] = [];
  const others: Node[] = [];
  for (const item of items) {
    const index = Number(item.key);
    if (`${index}` === item.key && Number.isInteger(index) && index >= 0 && index < count) slots[index] = item;
    else others.push(item);
  }
  if (others.length) slots.length = count;
  return [...slots, ...others];
}
