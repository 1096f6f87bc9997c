import { isObject, isPlain, tagOf } from "@confstack/binder/internal";
import { MASK } from "@confstack/core";
import type { OnNew, Position } from "@confstack/options";
import { entriesAt, type Redactor } from "./redaction.js";

export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

type Inspect = (this: object, ...parameters: unknown[]) => unknown;

const pathOf = (position: Position | undefined): string[] =>
  position ? [...pathOf(position.parent), position.name] : [];

const childrenOf = (value: object) => entriesAt([], value) ?? [];

/**
 * Makes every object in a typed value mask its secrets when Node prints it. The hook is not enumerable, so copies,
 * comparisons and JSON do not see it, and it works nothing out until something is printed.
 */
export class Printer {
  #value: unknown;
  #redactor: Redactor | undefined;
  /**
   * The objects that later values no longer have, each with the last redactor that knew it. The others use the newest,
   * or each that outlived a reload would keep a whole generation in memory.
   */
  readonly #retired = new WeakMap<object, Redactor>();
  /** Objects with behaviour, which can be judged only once their generation is published. */
  readonly #unjudged: (readonly [object, Position | undefined])[] = [];

  /** The redactor of the generation that an object belongs to, which inside a scope is not the newest. */
  redactorOf(value: unknown): Redactor {
    return (isObject(value) && this.#retired.get(value)) || (this.#redactor as Redactor);
  }

  readonly maskWhenPrinted: OnNew = (object, position) => {
    if (!Object.isExtensible(object)) return;
    const prototype = Object.getPrototypeOf(object);
    if (prototype === Object.prototype || prototype === Array.prototype) this.#hookData(object, position);
    else this.#maskOther(object, position, new Set());
  };

  #hookData(object: object, position: Position | undefined): void {
    const printer = this;
    const inspect: Inspect = function () {
      return printer.redactorOf(object).redact(this, pathOf(position));
    };
    Object.defineProperty(object, INSPECT, { value: inspect, configurable: true });
  }

  /** A URL, a buffer or a client prints itself whole, or not at all. */
  #hookWhole(object: object, position: Position | undefined): void {
    const printer = this;
    const usual: Inspect | undefined = Object.getPrototypeOf(object)[INSPECT];
    const inspect: Inspect = function (...parameters) {
      const isSecret = printer.redactorOf(object).isSecret(pathOf(position), this);
      return isSecret ? MASK : (usual?.apply(this, parameters) ?? this);
    };
    Object.defineProperty(object, INSPECT, { value: inspect, configurable: true });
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

  #retire(old: unknown, next: unknown, redactor: Redactor): void {
    if (old === next || !isObject(old) || this.#retired.has(old)) return;
    this.#retired.set(old, redactor);
    if (Array.isArray(old) || isPlain(old)) {
      for (const name of Object.keys(old)) this.#retire(old[name], isObject(next) ? next[name] : undefined, redactor);
    } else for (const [, inner] of childrenOf(old)) this.#retire(inner, undefined, redactor);
  }

  publish(value: unknown, redactor: Redactor): void {
    if (this.#redactor) this.#retire(this.#value, value, this.#redactor);
    this.#value = value;
    this.#redactor = redactor;
    // Such an object may be shared with the rest of the program, and is left alone unless it was given a secret.
    for (const [object, position] of this.#unjudged.splice(0)) {
      if (redactor.showsSecret(pathOf(position), object)) this.#hookWhole(object, position);
    }
  }
}
