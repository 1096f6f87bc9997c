import { isObject, tagOf } from "@confstack/binder/internal";
import { type ConfigurationSnapshot, MASK } from "@confstack/core";
import type { OnNew, Position } from "@confstack/options";
import { History } from "./history.js";
import { lookAlikesOf, pathOf, positionsIn } from "./positions.js";
import { entriesAt, type Redactor } from "./redaction.js";

export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

type Inspect = (this: object, ...parameters: unknown[]) => unknown;

/** What prints in place of a value whose secrets can no longer be told. */
const FORGOTTEN = "[settings from before a reload]";

function hook(object: object, inspect: Inspect): void {
  Object.defineProperty(object, INSPECT, { value: inspect, configurable: true });
}

/**
 * Makes every object in a typed value mask its secrets when Node prints it. The hook is not enumerable, so copies,
 * comparisons and JSON do not see it, and it works nothing out until something is printed.
 */
export class Printer {
  readonly #history = new History();
  /** Objects with behaviour, which can be judged only once their generation is published. */
  readonly #unjudged: (readonly [object, Position | undefined])[] = [];

  /** One for all plain objects and lists. A function for each would take as much memory again as they do. */
  readonly #inspectCopy: Inspect;

  constructor() {
    const printer = this;
    // Options that copy the object pass their original after Node's three parameters.
    this.#inspectCopy = function (_depth, _options, _inspect, original) {
      return printer.#printCopy(original ?? this, this);
    };
  }

  /** The redactor of the generation that an object belongs to, which inside a scope is not the newest. */
  redactorOf(value: unknown): Redactor | undefined {
    return this.#history.publishedWith(value)?.redactor;
  }

  readonly maskWhenPrinted: OnNew = (object, position) => {
    if (!Object.isExtensible(object)) return;
    const prototype = Object.getPrototypeOf(object);
    if (prototype === Object.prototype || prototype === Array.prototype) hook(object, this.#inspectCopy);
    else this.#maskOther(object, position, new Set());
  };

  #printCopy(object: unknown, shown: unknown): unknown {
    const published = this.#history.publishedWith(object);
    if (!published) return FORGOTTEN;
    if (published.value === object) return published.redactor.redact(shown, []);
    published.positions ??= positionsIn(published.value);
    const { positions, redactor } = published;
    // A proxy hides its target, so it masks whatever is secret in any part that it could stand for.
    const parts = positions.has(object) ? [object] : lookAlikesOf(object as object, positions.keys());
    if (!parts.length) return FORGOTTEN;
    return parts.reduce((masked, part) => redactor.redact(masked, pathOf(positions.get(part))), shown);
  }

  #hookData(object: object, position: Position | undefined): void {
    const printer = this;
    hook(object, function () {
      return printer.redactorOf(object)?.redact(this, pathOf(position)) ?? FORGOTTEN;
    });
  }

  /** A URL, a buffer or a client prints itself whole, or not at all. */
  #hookWhole(object: object, position: Position | undefined): void {
    const printer = this;
    const usual: Inspect | undefined = Object.getPrototypeOf(object)[INSPECT];
    hook(object, function (...parameters) {
      const isSecret = printer.redactorOf(object)?.isSecret(pathOf(position), this) ?? true;
      return isSecret ? MASK : (usual?.apply(this, parameters) ?? this);
    });
  }

  /** What a Set or an instance holds is not copied, and so is not told of one by one. */
  #maskOther(value: unknown, position: Position | undefined, seen: Set<unknown>): void {
    if (!isObject(value) || seen.has(value) || !Object.isExtensible(value)) return;
    seen.add(value);
    const entries = entriesAt(pathOf(position), value);
    if (entries) this.#hookData(value, position);
    else if (tagOf(value) === "URL" || ArrayBuffer.isView(value)) this.#hookWhole(value, position);
    else if (tagOf(value) !== "Date") this.#unjudged.push([value, position]);
    for (const [name, inner] of entries ?? []) this.#maskOther(inner, { name: String(name), parent: position }, seen);
  }

  publish(value: unknown, generation: ConfigurationSnapshot, redactor: Redactor): void {
    this.#history.add(value, generation, redactor);
    // Such an object may be shared with the rest of the program, and is left alone unless it was given a secret.
    for (const [object, position] of this.#unjudged.splice(0)) {
      if (redactor.showsSecret(pathOf(position), object)) this.#hookWhole(object, position);
    }
  }
}
