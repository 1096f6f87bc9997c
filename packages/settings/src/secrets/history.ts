// Which published value an object belongs to. Its secrets can be told only by that value's generation.
import { isObject, isPlain, own } from "@confstack/binder/internal";
import type { ConfigurationSnapshot } from "@confstack/core";
import type { Position } from "@confstack/options";
import { entriesAt, type Redactor } from "./redaction.js";

/** Past this many values, the first generation is too large to keep only so that its value can be printed. */
const MOST_VALUES_TO_REMEMBER = 50_000;
/** A replaced part is remembered for this many further changes at least, and for twice as many at most. */
const CHANGES_TO_REMEMBER = 32;

/** A published value, and the redactor of the newest generation that had it. */
export interface Published {
  readonly value: unknown;
  redactor: Redactor;
  /** Worked out when a part of the value is first printed. */
  positions?: ReadonlyMap<unknown, Position | undefined>;
}

type Held = () => Published | undefined;

const strongly =
  (published: Published): Held =>
  () =>
    published;

function weakly(published: Published): Held {
  const reference = new WeakRef(published);
  return () => reference.deref();
}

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

export class History {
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
  /** The values of this run of changes and of the one before it. */
  #recent = [new WeakMap<Held, Published>()];
  #changes = 0;

  /** `undefined` if that value has been forgotten. */
  publishedWith(value: unknown): Published | undefined {
    const held = isObject(value) && this.#retired.get(value);
    return held ? held() : this.#newest;
  }

  /** Each value has parts that retire to the next, so one old part that an app keeps would otherwise keep them all. */
  #forAWhile(published: Published): Held {
    if (++this.#changes % CHANGES_TO_REMEMBER === 0) this.#recent = [new WeakMap(), ...this.#recent.slice(0, 1)];
    const held: Held = () => this.#recent.find((values) => values.has(held))?.get(held);
    this.#recent[0]?.set(held, published);
    return held;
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
    } else for (const [, inner] of entriesAt([], old) ?? []) this.#retire(inner, undefined, undefined, held);
  }

  add(value: unknown, generation: ConfigurationSnapshot, redactor: Redactor): void {
    const last = this.#newest;
    if (last && last.value !== value) {
      this.#first ??= { value: last.value, held: isLarge(last.value) ? weakly(last) : strongly(last) };
      this.#retire(last.value, value, this.#first.value, this.#forAWhile(last));
      // A scope may have the whole of it for any length of time.
      if (isObject(last.value) && last.value !== this.#first.value) this.#retired.set(last.value, strongly(last));
    }
    this.#newest = last && last.value === value ? Object.assign(last, { redactor }) : { value, redactor };
    this.#byGeneration.set(generation, this.#newest);
  }
}
