import { closestName } from "@confstack/core";

// Each search compares a name with every candidate. Among many, only the first few names get one, which keeps it linear.
const FEW_CANDIDATES = 32;
const SEARCHES_AMONG_MANY = 10;

/** Finds the names that were probably meant, for one binding. */
export class Misspellings {
  readonly #groups = new Map<object, { readonly candidates: readonly string[]; searches: number }>();

  /** `group` stands for the candidates, which are listed once. */
  closest(name: string, group: object, listCandidates: () => readonly string[]): string | undefined {
    const known = this.#groups.get(group) ?? { candidates: listCandidates(), searches: 0 };
    this.#groups.set(group, known);
    known.searches++;
    if (known.candidates.length > FEW_CANDIDATES && known.searches > SEARCHES_AMONG_MANY) return undefined;
    return closestName(name, known.candidates);
  }
}
