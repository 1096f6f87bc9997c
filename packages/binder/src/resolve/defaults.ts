// The fourth step: the default lies under what the layers say, as the value that it is.
import { isPlain, isSameData, own, remembered } from "../data.js";
import type { Facts } from "../describe/shape.js";
import type { Standing } from "./standing.js";

/** A key's own default, or its piece of the default of a section or list above it. */
export interface Fallback {
  readonly value: unknown;
  /** The schema knows nothing of a piece, so that has to be put into its input. */
  readonly isPiece: boolean;
  /** Whether the schema gives it out as it is, and does not read it as input. */
  readonly isOutput: boolean;
  /** Whether it is made by a function that gives another value each time, such as `randomUUID`. */
  readonly varies: boolean;
  /** Asks the schema again. */
  remake(): unknown;
}

export function pieceOf(whole: Fallback | undefined, name: string): Fallback | undefined {
  const value = whole && own(whole.value, name);
  if (!whole || value === undefined) return undefined;
  return {
    value,
    isPiece: true,
    isOutput: whole.isOutput,
    varies: whole.varies,
    remake: () => own(whole.remake(), name),
  };
}

/** Keeps the first value of each default, so that a function's does not change at every reload. */
export class Defaults {
  readonly #first = new WeakMap<() => unknown, Fallback>();
  /** For a default that varies, each key has a value of its own. */
  readonly #byKey = new WeakMap<() => unknown, Map<string, Fallback>>();

  of(facts: Facts, keyOf: () => string): Fallback | undefined {
    const { getDefault: remake, defaultIsOutput: isOutput } = facts;
    if (!remake) return undefined;
    const first = remembered(this.#first, remake, () => {
      const value = remake();
      return {
        value,
        isPiece: false,
        isOutput,
        varies: typeof value !== "boolean" && !isSameData(value, remake()),
        remake,
      };
    });
    if (!first.varies) return first.value === undefined ? undefined : first;
    const byKey = remembered(this.#byKey, remake, () => new Map());
    return remembered(byKey, keyOf(), () => ({ ...first, value: remake() }));
  }
}

/** A piece, unless a layer has cleared it away, or no input could give it and it has no place in the output either. */
export function usablePiece(piece: Fallback | undefined, standing: Standing, facts: Facts, isInTransform: boolean) {
  if (!piece || standing.isCleared || (piece.isOutput && facts.transforms && isInTransform)) return undefined;
  const isHidden = standing.valued?.node.value === null && !standing.isSection && !hasPieces(piece, facts);
  return isHidden ? undefined : piece;
}

/** Whether a default is made of keys that a layer can set one by one. What a transform gave is not. */
export const hasPieces = ({ value, isOutput }: Fallback, { transforms }: Facts): boolean =>
  !(isOutput && transforms) && (isPlain(value) || Array.isArray(value));
