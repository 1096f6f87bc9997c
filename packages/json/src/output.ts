import { type ConfigurationData, type ConfigurationValue, TypedText } from "@confstack/core";

export type Member = [name: string, value: ConfigurationValue];

/** What the reader makes of what it finds. A repeated name is passed on: the core merges sections and refuses values. */
export interface Output {
  object(members: Member[]): ConfigurationData;
  number(text: string): ConfigurationValue;
  boolean(value: boolean): ConfigurationValue;
}

export const PAIRS_AND_TYPES: Output = {
  object: (members) => members.values(),
  number: (text) => new TypedText(text, "number"),
  boolean: (value) => value,
};

/** A Map that lists every member, repeats too. `get` gives the first of a name. */
class MapWithRepeats extends Map<string, ConfigurationValue> {
  readonly #members: readonly Member[];

  constructor(members: readonly Member[]) {
    super(members.toReversed());
    this.#members = members;
  }

  override get size() {
    return this.#members.length;
  }
  override entries() {
    return this.#members.values();
  }
  override [Symbol.iterator]() {
    return this.entries();
  }
  override keys() {
    return this.#members.map(([name]) => name).values();
  }
  override values() {
    return this.#members.map(([, value]) => value).values();
  }
  override forEach(visit: (value: ConfigurationValue, name: string, map: this) => void, self?: unknown) {
    for (const [name, value] of this.#members) visit.call(self, value, name, this);
  }
}

export const MAPS_AND_TEXT: Output = {
  object(members) {
    const map = new Map(members);
    return map.size === members.length ? map : new MapWithRepeats(members);
  },
  number: (text) => text,
  boolean: String,
};
