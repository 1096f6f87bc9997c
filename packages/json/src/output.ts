// Makes data of what the reader finds. A repeated name is passed on: the core merges sections and refuses values.
import { type ConfigurationData, type ConfigurationValue, type KeyWriter, TypedText } from "@confstack/core";

type Member = [name: string, value: ConfigurationValue];

/** The form that the data takes. */
export interface Output {
  object(members: Member[]): ConfigurationData;
  literal(text: string, type: TypedText["type"]): ConfigurationValue;
}

export const PAIRS_AND_TYPES: Output = {
  object: (members) => members.values(),
  literal: (text, type) => (type === "boolean" ? text === "true" : new TypedText(text, type)),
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
  literal: (text) => text,
};

/** The one value that a function writes. */
export function collect(output: Output, write: (writer: KeyWriter) => void): ConfigurationValue {
  let members: Member[] = [];

  function membersWrittenBy(writeKeys: () => void): Member[] {
    const outer = members;
    const inner: Member[] = [];
    members = inner;
    writeKeys();
    members = outer;
    return inner;
  }

  write({
    value(name, text, type) {
      members.push([name, type && text ? output.literal(text, type) : text]);
    },
    section(name, writeKeys) {
      members.push([name, output.object(membersWrittenBy(writeKeys))]);
    },
    list(name, writeItems) {
      members.push([name, membersWrittenBy(writeItems).map(([, item]) => item)]);
    },
  });
  return members[0]?.[1];
}
