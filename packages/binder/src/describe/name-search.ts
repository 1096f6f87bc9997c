// A flat key can be cut into a schema's levels in many ways. This weighs them all, remembering each place it has been.
import { indexOf, type NameIndex, propertiesAt } from "./name-index.js";
import { partOfShape, type SchemaPart } from "./parts.js";
import { ANY } from "./shape.js";

/** How far a reading of a key is from the obvious one. Each field matters only if those above it are equal. */
interface Cost {
  /** Characters at the end that name nothing. */
  readonly unread: number;
  /** Places where it disagrees with the key's own levels: a name that spans a `:`, or a record's key that stops short of one. */
  readonly regrouped: number;
  /** 1 if it ends where the schema has a section, which a variable is less likely to mean than a value. */
  readonly endsAtSection: number;
  /** Letters that it takes for a record's keys, where they might have been a property's name. */
  readonly ownLetters: number;
  /** Indexes and record's keys. */
  readonly ownKeys: number;
}

const FREE: Cost = { unread: 0, regrouped: 0, endsAtSection: 0, ownLetters: 0, ownKeys: 0 };

const compareCosts = (a: Cost, b: Cost) =>
  a.unread - b.unread ||
  a.regrouped - b.regrouped ||
  a.endsAtSection - b.endsAtSection ||
  a.ownLetters - b.ownLetters ||
  a.ownKeys - b.ownKeys;

/** One way to read a key from some position to its end. */
interface Reading extends Cost {
  readonly path: readonly string[];
  readonly part: SchemaPart | undefined;
}

/** One level down: to `part`, by `name`, which ends at `end` in the key. */
interface Step {
  readonly name: string;
  readonly part: SchemaPart;
  readonly end: number;
  readonly cost: Partial<Cost>;
}

// These bound the work for any key. No real name comes near them.
const MAX_DEPTH = 128;
const MAX_LENGTH_TO_SPLIT = 256;
const MAX_TIES = 4;

const ANYTHING = /* @__PURE__ */ partOfShape(ANY);

const isSoftSeparator = (character: string | undefined) => character === "_" || character === "-" || character === ".";
export const isSeparator = (character: string | undefined) => character === ":" || isSoftSeparator(character);
const isDigit = (character: string | undefined) => character !== undefined && character >= "0" && character <= "9";

/** Finds the best readings of one key. "Letters" are all its characters but the separators. */
class Search {
  readonly #key: string;
  readonly #letters: string;
  readonly #mustTakeText: boolean;
  readonly #known = new Map<SchemaPart, Map<number, readonly Reading[]>>();

  constructor(key: string, letters: string, mustTakeText: boolean) {
    this.#key = key;
    this.#letters = letters;
    this.#mustTakeText = mustTakeText;
  }

  /** The best readings of the key from `at`, which follows `passed` letters, as keys of `part`. */
  readings(part: SchemaPart, at: number, passed: number, depth: number): readonly Reading[] {
    const names = indexOf(part);
    if (!names.hasKeys || depth === MAX_DEPTH) return this.#stop(part, names, at);
    const known = this.#known.get(part) ?? new Map<number, readonly Reading[]>();
    const readings = known.get(at) ?? this.#search(part, names, at, passed, depth);
    this.#known.set(part, known.set(at, readings));
    return readings;
  }

  #search(part: SchemaPart, names: NameIndex, at: number, passed: number, depth: number): readonly Reading[] {
    const named = [...this.#propertySteps(names, at, passed), ...this.#indexSteps(names, at, depth)];
    const best = this.#follow(named, depth ? this.#stop(part, names, at) : [], at, passed, depth);
    if (!depth || best[0]?.unread === 0) return best;
    return this.#follow(this.#ownKeySteps(names, at), best, at, passed, depth);
  }

  #follow(steps: readonly Step[], found: readonly Reading[], at: number, passed: number, depth: number) {
    let best = found;
    for (const { name, part, end, cost } of steps) {
      const letters = this.#countLetters(at, end);
      for (const rest of this.readings(part, end, passed + letters, depth + 1)) {
        const reading = {
          ...rest,
          regrouped: rest.regrouped + (cost.regrouped ?? 0),
          ownLetters: rest.ownLetters + (cost.ownLetters ?? 0),
          ownKeys: rest.ownKeys + (cost.ownKeys ?? 0),
          path: [name, ...rest.path],
        };
        const order = best[0] ? compareCosts(reading, best[0]) : -1;
        if (order < 0) best = [reading];
        else if (order === 0 && best.length < MAX_TIES) best = [...best, reading];
      }
    }
    return best;
  }

  /** The reading that goes no further, which is possible only at the end of a segment. */
  #stop(part: SchemaPart, names: NameIndex, at: number): readonly Reading[] {
    const next = this.#skipSoftSeparators(at);
    if (next === this.#key.length) {
      if (names.takesText) return [{ ...FREE, path: [], part }];
      return this.#mustTakeText ? [] : [{ ...FREE, endsAtSection: 1, path: [], part }];
    }
    if (this.#key[next] !== ":") return [];
    return [{ ...FREE, unread: this.#key.length - next, path: [], part: undefined }];
  }

  #propertySteps(names: NameIndex, at: number, passed: number): Step[] {
    return propertiesAt(names, this.#letters, passed).map(({ name, part, length }) => {
      // One colon may lead to the name. Any other is a level that the schema does not have.
      let end = at > 0 && this.#key[this.#skipSoftSeparators(at)] === ":" ? this.#startOfOwnKey(at) : at;
      let regrouped = 0;
      for (let seen = 0; seen < length; end++) {
        if (this.#key[end] === ":") regrouped++;
        else if (!isSoftSeparator(this.#key[end])) seen++;
      }
      return { name, part, end, cost: { regrouped } };
    });
  }

  #indexSteps({ isList, items, positions }: NameIndex, at: number, depth: number): Step[] {
    if (!isList) return [];
    const start = depth && isSeparator(this.#key[at]) ? this.#startOfOwnKey(at) : at;
    let end = start;
    while (isDigit(this.#key[end])) end++;
    const name = this.#key.slice(start, end);
    const part = positions[Number(name)] ?? items;
    return name && part ? [{ name, part, end, cost: { ownKeys: 1 } }] : [];
  }

  #ownKeySteps({ entries, items, takesAnything }: NameIndex, at: number): Step[] {
    const key = this.#key;
    if (!isSeparator(key[at])) return [];
    const start = this.#startOfOwnKey(at);
    const startsSegment = key[start - 1] === ":";
    // As in .NET, a list takes items under any name. Only a whole segment can be meant as one.
    const part = entries ?? (takesAnything ? ANYTHING : startsSegment ? items : undefined);
    if (!part) return [];

    const last = this.#endOfSegment(start);
    const mayEndEarly = entries && indexOf(part).hasKeys && key.length <= MAX_LENGTH_TO_SPLIT;
    const ends = mayEndEarly ? this.#endsOfWords(start, last) : [];
    if (last > start || startsSegment) ends.push(last);
    const hasPort = key[last] === ":" && isDigit(key[last + 1]) && key.slice(start, last).includes("://");
    if (entries && hasPort) ends.push(this.#endOfSegment(last + 1));
    return ends.map((end) => {
      const regrouped = startsSegment && end < last ? 1 : 0;
      const cost = { regrouped, ownLetters: this.#countLetters(start, end), ownKeys: 1 };
      return { name: key.slice(start, end), part, end, cost };
    });
  }

  /** One separator leads to a key that keeps its spelling. Any more are part of that key. */
  #startOfOwnKey(at: number): number {
    const next = this.#skipSoftSeparators(at);
    return this.#key[next] === ":" ? next + 1 : at + 1;
  }

  #endOfSegment(start: number): number {
    let end = this.#key.indexOf(":", start);
    // The colon of a URL does not begin a level.
    if (this.#key.startsWith("://", end)) end = this.#key.indexOf(":", end + 1);
    return end < 0 ? this.#key.length : end;
  }

  /** Where each word of a segment ends, the last aside. */
  #endsOfWords(start: number, last: number): number[] {
    const ends: number[] = [];
    let end = this.#skipSoftSeparators(start);
    while (end < last) {
      while (end < last && !isSoftSeparator(this.#key[end])) end++;
      const next = this.#skipSoftSeparators(end);
      if (next >= last) break;
      ends.push(end);
      end = next;
    }
    return ends;
  }

  #skipSoftSeparators(at: number): number {
    let next = at;
    while (isSoftSeparator(this.#key[next])) next++;
    return next;
  }

  #countLetters(start: number, end: number): number {
    let count = 0;
    for (let index = start; index < end; index++) if (!isSeparator(this.#key[index])) count++;
    return count;
  }
}

/** The best readings of a key, given its letters: it without case or separators. */
export function bestReadings(root: SchemaPart, key: string, letters: string, holdsText: boolean): readonly Reading[] {
  const best = new Search(key, letters, false).readings(root, 0, 0, 0);
  if (!holdsText || !best[0]?.endsAtSection) return best;
  // Text cannot be meant for a section, so a less obvious reading that ends at a value is the likelier one.
  const atValues = new Search(key, letters, true).readings(root, 0, 0, 0);
  return atValues[0]?.unread === 0 ? atValues : best;
}
