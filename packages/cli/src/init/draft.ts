import { flatName } from "@confstack/core";

/** How a file is used. An example is public, and no app loads it. A base file is loaded in every environment. */
export type FileRole = "example" | "base" | "override";

/** One value that a file gives a setting. */
export interface Sample {
  /** `undefined` for an empty variable or a null. */
  readonly text: string | undefined;
  readonly isNull?: boolean;
  /** Its type in JSON, YAML or TOML. A variable has none. */
  readonly type?: "string" | "number" | "boolean";
  readonly role: FileRole;
  /** Whether the app will get other text, once this is expanded or decrypted. */
  readonly isIndirect?: boolean;
  /** Whether an example only offers it, in a comment. */
  readonly isCommentedOut?: boolean;
}

/** All that the files say of one key. */
export interface Draft {
  /** As the first file spells it. */
  readonly name: string;
  readonly samples: Sample[];
  /** By flat name. */
  readonly children: Map<string, Draft>;
  /** The variables that set it, as written. */
  readonly variables: Set<string>;
  /** All the items of a list, as one. */
  items?: Draft;
  /** Whether two keys in it differ only in separators, so that they cannot both be properties. */
  hasTwins?: boolean;
  description?: string;
  /** Whether a base file has it. */
  isInBase?: boolean;
  /** The variable that node-config's custom-environment-variables gives it. */
  mappedVariable?: string;
  /** Whether all that is known of it is that this variable holds JSON. */
  holdsJson?: boolean;
}

export const newDraft = (name: string): Draft => ({ name, samples: [], children: new Map(), variables: new Set() });

/** Whether the files disagree on its being a value, a section or a list. */
export const isMixed = ({ samples, children, items }: Draft) =>
  [samples.some(({ text }) => text !== undefined), children.size, items].filter(Boolean).length > 1;

/** Every draft below one, with the names on the way to it. A list's items are left out. */
export function* descendants(draft: Draft, path: readonly string[] = []): Generator<[Draft, string[]]> {
  for (const child of draft.children.values()) {
    yield [child, [...path, child.name]];
    yield* descendants(child, [...path, child.name]);
  }
}

export function childOf(parent: Draft, name: string): Draft {
  const child = parent.children.get(flatName(name)) ?? newDraft(name);
  parent.children.set(flatName(name), child);
  return child;
}

export function itemsOf(list: Draft): Draft {
  list.items ??= newDraft(list.name);
  return list.items;
}

/** The words of a name in lower case: `OAuth2ClientID` and `SMTP_USE_TLS` alike. */
export const wordsOf = (name: string) =>
  name
    .replace(/(?<=\p{Ll}\d*)(?=\p{Lu})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll}{2})/gu, "_")
    .split(/[-_.:]+/)
    .filter(Boolean)
    .map(lowerCase);

/** Only ASCII changes case, since other letters may not come back the same. */
function lowerCase(word: string): string {
  return word.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

export const propertyName = (name: string) =>
  wordsOf(name)
    .map((word, index) => (index ? word.replace(/^[a-z]/, (letter) => letter.toUpperCase()) : word))
    .join("");
