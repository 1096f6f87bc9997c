import { type Data, isObject, own } from "@confstack/binder/internal";
import { isSame, isUnchanged, mayDifferInside, sameClass, sameFields } from "./compare.js";
import { fillCopy, mapFields, printedLike, startCopy } from "./copy.js";
import { isCollection, isData, isSet } from "./kinds.js";

/** The way to an object within a value. The top has none. */
export interface Position {
  readonly name: string;
  readonly parent: Position | undefined;
}

/** Hears of each object in a result that the previous one did not have, before it is frozen. */
export type OnNew = (object: object, position: Position | undefined) => void;

class Freezer {
  readonly #settled = new Map<unknown, unknown>();

  constructor(readonly onNew?: OnNew) {}

  settle(original: Data, fresh: Data, previous: unknown, position?: Position): unknown {
    const old = sameClass(fresh, previous) ? previous : undefined;
    this.#settled.set(original, fresh);
    let hasNewPart = false;
    const settleField = (field: object, name: string) => {
      const before = old && own(old, name);
      const next = this.frozen(field, before, { name, parent: position });
      hasNewPart ||= next !== before;
      return next;
    };
    if (fresh === original) mapFields(fresh, settleField);
    else fillCopy(fresh, original, settleField);
    if (old && !hasNewPart && sameFields(fresh, old, Object.is)) {
      this.#settled.set(original, old);
      return old;
    }
    this.onNew?.(fresh, position);
    return Object.freeze(fresh);
  }

  frozen(value: unknown, previous: unknown, position?: Position): unknown {
    if (!isObject(value)) return value;
    if (previous !== undefined && isUnchanged(value, previous, 3)) return previous;
    const known = this.#settled.get(value);
    if (known) return known;
    if (isData(value)) return this.settle(value, startCopy(value), previous, position);
    if (isSame(value, previous)) return previous;
    const copy = isCollection(value) ? this.#collection(value, position) : value;
    this.onNew?.(copy, position);
    return copy;
  }

  #collection(value: Map<unknown, unknown> | Set<unknown>, parent?: Position): object {
    if (isSet(value)) return printedLike(value, new Set(value));
    const map = printedLike(value, new Map());
    this.#settled.set(value, map);
    for (const [key, entry] of value) map.set(key, this.frozen(entry, undefined, { name: String(key), parent }));
    return map;
  }
}

/** A frozen copy of the data in a value, which keeps every part of `previous` that is still the same. */
export const frozen = (value: unknown, previous?: unknown, onNew?: OnNew): unknown =>
  new Freezer(onNew).frozen(value, previous);

/** As `frozen`, for an instance of the options class, which nobody else holds and which is frozen itself. */
export function frozenInstance(instance: object, previous: unknown): unknown {
  const result = new Freezer().settle(instance as Data, instance as Data, previous);
  return result !== instance && mayDifferInside(instance, result) ? Object.freeze(instance) : result;
}
