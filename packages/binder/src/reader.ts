import { type ConfigurationNode, closestName, MASK, quote } from "@confstack/core";
import { type Data, isPlain, own, put } from "./data.js";
import { type BindingIssue, NO_VALUE } from "./errors.js";
import { CommaItem, itemsOfText } from "./list-text.js";
import { type LooseMatches, looseMatches, propertyFor } from "./names.js";
import type { Place } from "./place.js";
import { BOOLEAN, expectation } from "./scalars.js";
import { ANY, type List, list, type Scalar, type Section, type Shape, section } from "./shape.js";
import { choose } from "./union.js";

type Node = ConfigurationNode;

/** What a reader asks of the configuration. It asks only about places, so a reader without them needs none. */
export interface Witness {
  report(place: Place, code: BindingIssue["code"], message: string): void;
  /** The place's text, fit for a message. */
  show(place: Place): string;
  /** Whether the place lies within a secret's text, so that the names of its keys are secret too. */
  isInSecretText(place: Place): boolean;
  /** The text to read at a place. */
  textOf(place: Place, text: string): string;
  /** Whether an item of a list was written above the text that stands for the whole list. */
  overridesText(place: Place, item: Node): boolean;
}

/** `required` is a property that must be there; `entry` is an item or a record's value, which is there by choice. */
type Role = "optional" | "required" | "entry";

const ANY_LIST = /* @__PURE__ */ list(ANY);
const ANY_SECTION = /* @__PURE__ */ section([], ANY);

const hasChildren = (node: Node | undefined) => node !== undefined && node.children().length > 0;

/**
 * Turns keys into a schema's input. Given no place, it only notes that it met something to explain;
 * given one, it records where each value came from and reports each problem.
 */
export class Reader {
  needsPlaces = false;
  /** The sections being filled in for missing keys, so that one that requires itself comes to an end. */
  readonly #missing = new Set<Section>();

  constructor(
    readonly witness: Witness,
    readonly errorOnUnknownKeys: boolean,
  ) {}

  /** Gives `undefined` where there is nothing to read. `base` is what earlier steps put here; it is not changed. */
  read(shape: Shape, node: Node | undefined, role: Role, base: unknown, place: Place | undefined): unknown {
    const value =
      shape.kind === "scalar" ? this.#scalar(shape, node, place) : this.#other(shape, node, role, base, place);
    if (place) place.value = value;
    return value;
  }

  #other(shape: Exclude<Shape, Scalar>, node: Node | undefined, role: Role, base: unknown, place?: Place): unknown {
    switch (shape.kind) {
      case "section":
        return this.#section(shape, node, role, base, place);
      case "list":
        return node && this.#list(shape, node, place);
      case "lazy":
        return this.read(shape.resolve(), node, role, base, place);
      case "union":
        if (place) place.isUnion = true;
        return this.read(choose(shape, node, base), node, role, base, place);
      case "null":
        if (node && (node.value || hasChildren(node))) return this.#refuse("null", node, place);
        return node && null;
      default:
        return node && this.#any(node, base, place);
    }
  }

  #refuse(expected: string, node: Node, place: Place | undefined): unknown {
    this.needsPlaces = true;
    if (place) this.witness.report(place, "INVALID_VALUE", `expected ${expected}, got ${this.witness.show(place)}`);
    return typeof node.value === "string" ? this.#text(node.value, place) : undefined;
  }

  #text(text: string, place: Place | undefined): string {
    return place ? this.witness.textOf(place, text) : text;
  }

  #scalar(shape: Scalar, node: Node | undefined, place: Place | undefined): unknown {
    if (node === undefined) return undefined;
    const text = node.value;
    if (typeof text !== "string") {
      return node.isList || hasChildren(node) ? this.#refuse(shape.expected || "a section", node, place) : undefined;
    }
    // A boolean or an enum's member is written in the schema, so it needs no decoy.
    const value = shape.convert(place && shape !== BOOLEAN && !shape.choices ? this.#text(text, place) : text);
    return value ?? this.#refuse(expectation(shape, text), node, place);
  }

  #any(node: Node, base: unknown, place: Place | undefined): unknown {
    if (typeof node.value === "string" && !hasChildren(node)) return this.#text(node.value, place);
    if (!hasChildren(node)) return node.isList ? [] : null;
    return node.isList || node.children().every((child, index) => child.key === `${index}`)
      ? this.#list(ANY_LIST, node, place)
      : this.#section(ANY_SECTION, node, "entry", base, place);
  }

  #section(shape: Section, node: Node | undefined, role: Role, base: unknown, place: Place | undefined): unknown {
    // Text beside a section is ignored as in .NET, because variables such as MAIL and USER collide with sections.
    if (node?.value && (role === "entry" || this.errorOnUnknownKeys) && !hasChildren(node)) {
      return this.#refuse("a section", node, place);
    }
    if (role === "optional" && !hasChildren(node)) return undefined;
    if (node !== undefined) return this.#properties(shape, node, base, place);
    if (base !== undefined || this.#missing.has(shape)) return undefined;
    this.#missing.add(shape);
    const empty = this.#properties(shape, node, base, place);
    this.#missing.delete(shape);
    return empty;
  }

  #properties(shape: Section, node: Node | undefined, base: unknown, place: Place | undefined): Data {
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
      const inner = place?.enter(name, child, required);
      if (rival) this.#report(inner, "INVALID_VALUE", `${quote(rival.key)} also sets ${quote(name)}; keep only one`);
      const earlier = base === undefined ? undefined : own(base, name);
      const value = this.read(entry.shape, child, required ? "required" : "optional", earlier, inner);
      if (value !== undefined) put(data, name, value);
    }
    const rest = shape.rest ?? (this.errorOnUnknownKeys ? "refuse" : "skip");
    if (node && rest !== "skip") this.#otherKeys(shape, rest, node, data, place);
    return data;
  }

  #otherKeys(shape: Section, rest: Shape | "refuse", node: Node, data: Data, place: Place | undefined): void {
    const shownAs = place && this.witness.isInSecretText(place) ? MASK : undefined;
    for (const child of node.children()) {
      const { key } = child;
      if (propertyFor(shape, node, key)) continue;
      const inner = place?.enter(key, child, false, false, shownAs);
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

  #report(place: Place | undefined, code: BindingIssue["code"], message: string): void {
    this.needsPlaces = true;
    if (place) this.witness.report(place, code, message);
  }

  #list(shape: List, node: Node, place: Place | undefined): unknown {
    let items = node.children();
    if (typeof node.value === "string") {
      const written = node instanceof CommaItem ? undefined : itemsOfText(this.#text(node.value, place));
      if (!written) return this.#refuse("a list, as a JSON array or a,b,c", node, place);
      if (items.length) this.needsPlaces = true;
      const patches = items.filter((item) => place && this.witness.overridesText(place, item));
      items = [...new Map([...written, ...patches].map((item) => [item.key, item])).values()];
    } else if (!items.length && !node.isList) return undefined;

    const { positions } = shape;
    const slots = positions.length ? inPosition(items, positions.length) : items;
    const values: unknown[] = [];
    for (let index = 0; index < slots.length; index++) {
      const item = slots[index];
      const inner = place?.enter(`${index}`, item, true, item && item !== node.child(item.key) && !!node.value);
      const value = this.read(positions[index] ?? shape.item, item, "entry", undefined, inner);
      if (value === undefined && shape.unchecked && !inner?.failed) this.#report(inner, "MISSING_KEY", NO_VALUE);
      values.push(value);
    }
    for (let index = slots.length; index < positions.length; index++) place?.enter(`${index}`, undefined, true);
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
