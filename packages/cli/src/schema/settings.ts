import type { SchemaPart } from "@confstack/binder";
import { ConfigurationError, foldKey, joinKey, looksSecret } from "@confstack/core";
import type { Definition } from "../definition.js";
import { textOf } from "./values.js";

/** What the schema says of one key. */
export interface Setting {
  readonly key: string;
  readonly part: SchemaPart;
  /** Whether the app cannot start without it. */
  readonly required: boolean;
  /** Its own default, or its share of its section's. */
  readonly defaultValue: unknown;
  /** Whether that default is what a transform gives, and so no value to set. */
  readonly defaultIsResult: boolean;
  /** The names that set it, the usual one first. */
  readonly variables: readonly string[];
  readonly secret: boolean;
  /** What the options and the metadata add, such as `required in production`. */
  readonly notes: readonly string[];
}

function notesOn({ keyOptions = {} }: Definition, key: string, part: SchemaPart): string[] {
  const path = foldKey(key).split(":");
  const covers = (pattern: string) =>
    foldKey(pattern)
      .split(":")
      .every((name, at) => path[at] && [path[at], "*"].includes(name));
  const { requiredIn = {}, restartRequired = [], public: publicKeys = [] } = keyOptions;
  const environments = Object.keys(requiredIn).filter((name) => requiredIn[name]?.some(covers));
  return [
    environments.length > 0 && `required in ${environments.join(" and ").toLowerCase()}`,
    restartRequired.some(covers) && "needs a restart",
    publicKeys.some(covers) && "public",
    part.deprecated && "deprecated",
  ].filter((note) => typeof note === "string");
}

export function rootOf({ root }: Definition): SchemaPart {
  if (root) return root;
  const message = "The definition's schema cannot describe its input. Use one that implements Standard JSON Schema.";
  throw new ConfigurationError("INVALID_SCHEMA", message);
}

/** Whether a part is only a group of named settings. */
export const isSection = (part: SchemaPart) =>
  !!part.properties?.size && !part.values.length && !part.items && !part.positions.length;

/** Whether a part, or any part in it, passes a test. */
function somePart(part: SchemaPart, test: (part: SchemaPart) => boolean, seen = new Set<SchemaPart>()): boolean {
  if (seen.has(part)) return false;
  seen.add(part);
  const inner = [...(part.properties?.values() ?? []), ...part.positions, part.items, part.entries];
  return test(part) || inner.some((each) => each !== undefined && somePart(each, test, seen));
}

export const hasTransform = (part: SchemaPart) => somePart(part, ({ transforms }) => transforms);

/** Whether a part's default is a transform's output. */
export const isResult = (part: SchemaPart) => part.defaultIsOutput && hasTransform(part);

/** Whether a value, or any value in it, has to be masked. */
export function holdsSecret(definition: Definition, key: string, value: unknown): boolean {
  // A switch such as usePassword only has a secret's name.
  if (typeof value === "boolean" && looksSecret(key)) return false;
  const text = textOf(value);
  // A name that looks secret is none if the definition says so.
  if (text !== undefined) return definition.isSecret(key) || (!looksSecret(key) && looksSecret(key, text));
  const members = value && typeof value === "object" ? Object.entries(value) : [];
  const named = (value as { name?: unknown } | undefined)?.name;
  return (
    definition.isSecret(key) ||
    (typeof named === "string" && looksSecret(named)) ||
    members.some(([name, member]) => holdsSecret(definition, joinKey(key, name), member))
  );
}

function* settingsIn(
  definition: Definition,
  parent: Setting | undefined,
  above: readonly SchemaPart[],
): Generator<Setting> {
  const section = above.at(-1) as SchemaPart;
  for (const [name, part] of section.properties ?? []) {
    const key = joinKey(parent?.key, name);
    // A section's default that is an output says nothing of the keys that make it.
    const shared = section.transforms ? undefined : (parent?.defaultValue as Record<string, unknown> | undefined);
    const share = shared && Object.hasOwn(shared, name) ? shared[name] : undefined;
    const defaultValue = share ?? part.defaultValue;
    const isNeeded = !parent || ((parent.required || shared !== undefined) && isSection(section));
    const setting = {
      key,
      part,
      required: part.required && isNeeded && defaultValue === undefined,
      defaultValue,
      defaultIsResult: share === undefined ? isResult(part) : !!parent?.defaultIsResult && hasTransform(part),
      variables: definition.variablesFor(key),
      secret: holdsSecret(definition, key, defaultValue),
      notes: notesOn(definition, key, part),
    };
    // A section that contains itself is listed once, as a whole.
    const comesRound = above.includes(part);
    if (comesRound || !isSection(part)) yield setting;
    if (!comesRound) yield* settingsIn(definition, setting, [...above, part]);
  }
}

/** Every setting, in the schema's order. A list or a record is one setting. */
export const listSettings = (definition: Definition) => [...settingsIn(definition, undefined, [rootOf(definition)])];

/** The setting at a key, which may lie inside a list or a record. */
export async function findSetting(definition: Definition, key: string): Promise<Setting | undefined> {
  if (!definition.root) return undefined;
  const listed = listSettings(definition).find((setting) => foldKey(setting.key) === foldKey(key));
  if (listed) return listed;
  const [match] = (await import("@confstack/binder")).resolveName(definition.root, key);
  const part = match?.complete ? match.part : undefined;
  if (!part || isSection(part)) return undefined;
  const { defaultValue } = part;
  const secret = holdsSecret(definition, key, defaultValue);
  return {
    key,
    part,
    required: false,
    defaultValue,
    defaultIsResult: isResult(part),
    variables: definition.variablesFor(key),
    secret,
    notes: notesOn(definition, key, part),
  };
}
