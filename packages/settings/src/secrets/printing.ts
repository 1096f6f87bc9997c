import { isObject, isPlain, own, tagOf } from "@confstack/binder/internal";
import { type ConfigurationSnapshot, MASK } from "@confstack/core";
import type { OnNew, Position } from "@confstack/options";
import { entriesAt, type Redactor } from "./redaction.js";

export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

type Inspect = (this: object, ...parameters: unknown[]) => unknown;

const pathOf = (position: Position | undefined): string[] =>
  position ? [...pathOf(position.parent), position.name] : [];

/** What prints in place of a value whose secrets can no longer be told. */
const FORGOTTEN = "[settings from before a reload]";
/** Past this many values, the first generation is too large to keep only so that its value can be printed. */
const MOST_VALUES_TO_REMEMBER = 50_000;

/** A published value, and the redactor of the newest generation that had it. */
interface Published {
  readonly value: unknown;
  redactor: Redactor;
}

type Held = Published | WeakRef<Published>;

function isLarge(value: unknown): boolean {
  const parts = new Set([value]);
  let count = 0;
  for (const part of parts) {
    for (const inner of Array.isArray(part) || isPlain(part) ? Object.values(part) : []) {
      if (++count > MOST_VALUES_TO_REMEMBER) return true;
      if (isObject(inner)) parts.add(inner);
    }
  }
  return false;
}

const childrenOf = (value: object) => entriesAt([], value) ?? [];

/**
 * Makes every object in a typed value mask its secrets when Node prints it. The hook is not enumerable, so copies,
 * comparisons and JSON do not see it, and it works nothing out until something is printed.
 */
export class Printer {
  #newest: Published | undefined;
  /**
   * The objects that later values no longer have, each with the last value that had it. The others use the newest,
   * or each that outlived a reload would keep a whole generation in memory.
   */
  readonly #retired = new WeakMap<object, Held>();
  /** `options.value` holds the first value for good. Its parts all retire to it, or each would keep a generation. */
  #first: { readonly value: unknown; readonly held: Held } | undefined;
  /** Keeps a value's redactor for as long as a scope or a listener has one of its generations. */
  readonly #byGeneration = new WeakMap<ConfigurationSnapshot, Published>();
  /** Objects with behaviour, which can be judged only once their generation is published. */
  readonly #unjudged: (readonly [object, Position | undefined])[] = [];

  /** The redactor of the generation that an object belongs to, which inside a scope is not the newest. */
  redactorOf(value: unknown): Redactor | undefined {
    const held = (isObject(value) && this.#retired.get(value)) || this.#newest;
    return (held instanceof WeakRef ? held.deref() : held)?.redactor;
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
      return printer.redactorOf(object)?.redact(this, pathOf(position)) ?? FORGOTTEN;
    };
    Object.defineProperty(object, INSPECT, { value: inspect, configurable: true });
  }

  /** A URL, a buffer or a client prints itself whole, or not at all. */
  #hookWhole(object: object, position: Position | undefined): void {
    const printer = this;
    const usual: Inspect | undefined = Object.getPrototypeOf(object)[INSPECT];
    const inspect: Inspect = function (...parameters) {
      const isSecret = printer.redactorOf(object)?.isSecret(pathOf(position), this) ?? true;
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

  /** `atStart` is what the first value has in the place of `old`. */
  #retire(old: unknown, next: unknown, atStart: unknown, last: Held): void {
    if (old === next || !isObject(old) || this.#retired.has(old)) return;
    const held = (old === atStart && this.#first?.held) || last;
    this.#retired.set(old, held);
    if (Array.isArray(old) || isPlain(old)) {
      for (const name of Object.keys(old)) {
        const inner = old[name];
        const nextInner = isObject(inner) ? own(next, name) : inner;
        if (inner !== nextInner) this.#retire(inner, nextInner, own(atStart, name), last);
      }
    } else for (const [, inner] of childrenOf(old)) this.#retire(inner, undefined, undefined, held);
  }

  publish(value: unknown, generation: ConfigurationSnapshot, redactor: Redactor): void {
    const last = this.#newest;
    if (last && last.value !== value) {
      this.#first ??= { value: last.value, held: isLarge(last.value) ? new WeakRef(last) : last };
      this.#retire(last.value, value, this.#first.value, last);
    }
    this.#newest = last && last.value === value ? Object.assign(last, { redactor }) : { value, redactor };
    this.#byGeneration.set(generation, this.#newest);
    // Such an object may be shared with the rest of the program, and is left alone unless it was given a secret.
    for (const [object, position] of this.#unjudged.splice(0)) {
      if (redactor.showsSecret(pathOf(position), object)) this.#hookWhole(object, position);
    }
  }
}
