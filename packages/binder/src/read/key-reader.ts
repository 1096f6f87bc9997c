import { type ConfigurationNode, quote } from "@confstack/core";
import { type Data, isPlain, own, put } from "../data.js";
import { BOOLEAN, expectation, inOwnType, plainNumber } from "../describe/scalars.js";
import { ANY, type List, list, type Scalar, type Section, type Shape, section, type Union } from "../describe/shape.js";
import { type BindingIssue, NO_VALUE, SECTION_OR_JSON } from "../report/errors.js";
import { ANY_FORM, hasSeveralLayers, withoutOlderForms } from "./forms.js";
import { isIndex } from "./key-order.js";
import type { KeyTrace } from "./key-trace.js";
import { hasChildren, MergedNode, type Spelling } from "./merged-node.js";
import { entriesWithColons } from "./record-keys.js";
import { fillsProperty, keysOfProperties } from "./spellings.js";
import { holdsJsonObject, spreadList, spreadSection } from "./spread-text.js";
import { choose, newestForm } from "./union.js";
import { membersOf } from "./union-members.js";

type Node = ConfigurationNode;

/** How a key reader reports. It asks only about traces, so the first, fast pass never calls it. */
export interface Diagnostics {
  report(trace: KeyTrace, code: BindingIssue["code"], message: string): void;
  reportUnknownKey(trace: KeyTrace, shape: Section): void;
  /** The key's value, fit for a message. */
  show(trace: KeyTrace): string;
  /** What to show in place of a key's name, if it lies within a secret's text. */
  maskForName(node: Node, parent: KeyTrace): string | undefined;
  /** The text to read for a key: its own, or a decoy. */
  textOf(trace: KeyTrace, text: string): string;
}

/** `required` is a property that must be there; `entry` is an item or a record's value, which is there by choice. */
type Role = "optional" | "required" | "entry";

const ANY_LIST = /* @__PURE__ */ list(ANY);
const ANY_SECTION = /* @__PURE__ */ section([], ANY);

/**
 * Turns keys into a schema's input. Given no trace, it only notes that it met something to explain;
 * given one, it records where each value came from and reports each problem.
 */
export class KeyReader {
  needsTraces = false;
  /** The sections being filled in for missing keys, so that one that requires itself comes to an end. */
  #missing: Set<Section> | undefined;

  constructor(
    readonly diagnostics: Diagnostics,
    readonly options: { readonly errorOnUnknownKeys?: boolean; readonly keepTypes?: boolean },
  ) {}

  /** Gives `undefined` where there is nothing to read. `base` is what earlier steps put here; it is not changed. */
  read(shape: Shape, found: Node | undefined, role: Role, base: unknown, trace: KeyTrace | undefined): unknown {
    let node = found;
    if (found instanceof MergedNode) {
      if (found.rival) this.#reportRival(found, found.rival, trace);
      if (!trace) node = found.simplified;
    }
    const value =
      shape.kind === "scalar" ? this.#scalar(shape, node, trace) : this.#value(shape, node, role, base, trace);
    if (trace) trace.value = value;
    return value;
  }

  #value(shape: Shape, node: Node | undefined, role: Role, base: unknown, trace: KeyTrace | undefined): unknown {
    switch (shape.kind) {
      case "scalar":
        return this.#scalar(shape, node, trace);
      case "section":
        return this.#section(shape, node, role, base, trace);
      case "list":
        return node && this.#list(shape, node, trace);
      case "lazy":
        return this.#value(shape.resolve(), node, role, base, trace);
      case "union":
        return this.#union(shape, node, role, base, trace);
      case "null":
        if (node && (node.value || hasChildren(node))) return this.#refuse("null", node, trace);
        return node && null;
      default:
        return node && this.#any(node, base, trace);
    }
  }

  #report(trace: KeyTrace | undefined, code: BindingIssue["code"], message: string): void {
    this.needsTraces = true;
    if (trace) this.diagnostics.report(trace, code, message);
  }

  #reportRival({ winner }: MergedNode, rival: Spelling, trace: KeyTrace | undefined): void {
    // Where the two differ only in a section above, the last segment would not tell them apart.
    const differsHere = rival.key?.slice(0, -rival.node.key.length) === winner.key?.slice(0, -winner.node.key.length);
    const other = differsHere || rival.key === winner.key ? rival.node.key : (rival.key ?? "");
    const mask = trace?.parent && this.diagnostics.maskForName(rival.node, trace.parent);
    const message = `${mask ?? quote(other)} also sets ${mask ?? quote(trace?.name ?? "")}; keep only one`;
    this.#report(trace, "INVALID_VALUE", message);
  }

  #refuse(expected: string, node: Node, trace: KeyTrace | undefined): unknown {
    this.#report(trace, "INVALID_VALUE", `expected ${expected}, got ${trace && this.diagnostics.show(trace)}`);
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
    const read = trace && shape !== BOOLEAN && !shape.choices ? this.#text(text, trace) : text;
    const value = shape.convert(read) ?? shape.convert(plainNumber(read, node.type));
    return value ?? this.#refuse(expectation(shape, text), node, trace);
  }

  #union(shape: Union, written: Node | undefined, role: Role, base: unknown, trace: KeyTrace | undefined): unknown {
    const node = written && newestForm(shape, written, trace?.holder);
    if (trace) {
      trace.union ??= membersOf(shape);
      if (node) trace.narrowTo(node);
    }
    return this.#value(choose(shape, node, base), node, role, base, trace);
  }

  #any(written: Node, base: unknown, trace: KeyTrace | undefined): unknown {
    const node = hasSeveralLayers(written) ? withoutOlderForms(written, trace?.holder, ANY_FORM) : written;
    trace?.narrowTo(node);
    if (hasChildren(node)) {
      const isNumbered = node.isList || node.children().every((child, index) => child.key === `${index}`);
      return isNumbered ? this.#list(ANY_LIST, node, trace) : this.#properties(ANY_SECTION, node, base, trace);
    }
    if (typeof node.value !== "string") return node.isList ? [] : null;
    if (!this.options.keepTypes) return this.#text(node.value, trace);
    return inOwnType(node.type === "boolean" ? node.value : this.#text(node.value, trace), node.type);
  }

  #section(shape: Section, written: Node | undefined, role: Role, base: unknown, trace: KeyTrace | undefined): unknown {
    let node = written;
    if (written?.value) {
      if (holdsJsonObject(written)) {
        node = spreadSection(written, this.#text(written.value, trace), trace?.holder);
        if (!node) return this.#refuse(SECTION_OR_JSON, written, trace);
      } else if ((role === "entry" || this.options.errorOnUnknownKeys) && !hasChildren(written)) {
        // Elsewhere such text is ignored as in .NET, because variables such as MAIL and USER collide with sections.
        return this.#refuse("a section", written, trace);
      }
    }
    // The text "{}" is there by choice, so unlike null it gives an empty section.
    if (role === "optional" && node === written && !hasChildren(node)) return undefined;
    if (node !== undefined) return this.#properties(shape, node, base, trace);
    this.#missing ??= new Set();
    if (base !== undefined || this.#missing.has(shape)) return undefined;
    this.#missing.add(shape);
    const empty = this.#properties(shape, node, base, trace);
    this.#missing.delete(shape);
    return empty;
  }

  #properties(shape: Section, node: Node | undefined, base: unknown, trace: KeyTrace | undefined): Data {
    const data: Data = base !== undefined && isPlain(base) ? { ...base } : {};
    if (shape.shadowsPrototype) Object.setPrototypeOf(data, null);
    const keys = node && keysOfProperties(shape, node, trace?.holder);
    let index = 0;
    for (const entry of shape.properties) {
      const { name, required } = entry;
      const child = keys?.[index++];
      const earlier = base === undefined ? undefined : own(base, name);
      const inner = trace?.enter(name, child, required);
      const value = this.read(entry.shape, child, required ? "required" : "optional", earlier, inner);
      if (value !== undefined) put(data, name, value);
    }
    const rest = shape.rest ?? (this.options.errorOnUnknownKeys ? "refuse" : "skip");
    if (node && rest !== "skip") this.#otherKeys(shape, rest, node, data, trace);
    return data;
  }

  #otherKeys(shape: Section, rest: Shape | "refuse", node: Node, data: Data, trace: KeyTrace | undefined): void {
    for (const child of node.children()) {
      if (fillsProperty(shape, node, child)) continue;
      if (rest === "refuse") {
        this.needsTraces = true;
        const inner = this.#enterEntry(child.key, child, trace);
        if (inner) this.diagnostics.reportUnknownKey(inner, shape);
        continue;
      }
      const entries = entriesWithColons(rest, child, trace?.holderOf(child, child.key));
      if (!entries) this.#entry(rest, child.key, child, data, trace);
      else for (const entry of entries) this.#entry(rest, entry.name, entry.node, data, trace);
    }
  }

  #enterEntry(name: string, node: Node, parent: KeyTrace | undefined): KeyTrace | undefined {
    return parent?.enter(name, node, false, this.diagnostics.maskForName(node, parent) ?? name);
  }

  #entry(shape: Shape, name: string, node: Node, data: Data, parent: KeyTrace | undefined): void {
    const value = this.read(shape, node, "entry", own(data, name), this.#enterEntry(name, node, parent));
    if (value !== undefined) put(data, name, value);
  }

  #list(shape: List, node: Node, trace: KeyTrace | undefined): unknown {
    const text = node.value;
    const spread = typeof text === "string" ? spreadList(shape, node, this.#text(text, trace), trace?.holder) : node;
    if (!spread) return this.#refuse("a list, as a JSON array or a,b,c", node, trace);
    const items = spread.children();
    if (!items.length && !spread.isList) return undefined;

    const { positions } = shape;
    const slots = positions.length ? inPosition(items, positions.length) : items;
    const values: unknown[] = [];
    for (let index = 0; index < slots.length; index++) {
      const item = slots[index];
      const mask = trace && item && !isIndex(item.key) ? this.diagnostics.maskForName(item, trace) : undefined;
      const inner = trace?.enter(`${index}`, item, true, mask);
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
