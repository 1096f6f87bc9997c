// All that can be worked out from a definition without reading anything. A wrong option is refused here.
import { createResolver, type NamedSchema, type SchemaResolver } from "@confstack/binder";
import { isObject } from "@confstack/binder/internal";
import { foldKey, quote } from "@confstack/core";
import { declaredKey, invalid } from "../names/declarations.js";
import { Names } from "../names/names.js";
import type { KeyOptions } from "./options.js";
import type { DefinitionTools, InspectOptions } from "./tools-contract.js";

/** The definitions that one is made of: those that it extends, then itself. */
export type Members = NonNullable<DefinitionTools["members"]>;

export interface Plan {
  readonly members: Members;
  readonly resolver: SchemaResolver;
  /** With the key options of all the members. */
  readonly options: InspectOptions & KeyOptions;
  readonly names: Names;
}

/** The members of the definitions in `extends`, each once. */
export function membersOf(extended: unknown = []): Members {
  if (!Array.isArray(extended)) throw invalid("The extends option takes a list of definitions.");
  const members = extended.flatMap((definition, index): Members => {
    const tools = Object(definition)["~confstack"] as DefinitionTools | undefined;
    if (tools?.members) return tools.members;
    const advice = tools ? "was made by an older confstack. Upgrade it." : "is not what defineSettings returns.";
    throw invalid(`extends[${index}] ${advice}`);
  });
  return [...new Set(members)];
}

export function resolverOf(members: Members): SchemaResolver {
  const named = members.map(({ schema }, index): NamedSchema => {
    return { schema, name: index === members.length - 1 ? "the app's schema" : `extends[${index}]` };
  });
  const resolver = createResolver(named);
  if (members.length > 1 && !members.every(({ schema }) => createResolver([{ schema, name: "" }]).root?.properties)) {
    throw invalid("Definitions that are joined by extends must each have an object for their schema.");
  }
  return resolver;
}

function keysIn(option: string, keys: unknown = []): readonly string[] {
  if (Array.isArray(keys) && keys.every((key) => typeof key === "string")) return keys;
  throw invalid(`The ${option} option takes a list of keys, such as ["db:host"].`);
}

function entriesIn<Value>(option: string, data: Readonly<Record<string, Value>> = {}): [string, Value][] {
  if (isObject(data) && !Array.isArray(data)) return Object.entries(data);
  throw invalid(`The ${option} option takes an object.`);
}

function joinKeyOptions(all: readonly KeyOptions[]): KeyOptions {
  const list = (option: "secrets" | "restartRequired" | "public") => [
    ...new Set(all.flatMap((each) => keysIn(option, each[option]))),
  ];
  const variables = new Map<string, string[]>();
  const requiredIn = new Map<string, string[]>();
  const renamed = new Map<string, string>();
  // The app's own come first, since errors and generated files show the first variable.
  for (const each of all.toReversed()) {
    for (const [key, names = []] of entriesIn("variables", each.variables)) {
      variables.set(key, [...new Set([...(variables.get(key) ?? []), ...[names].flat()])]);
    }
    for (const [environment, keys] of entriesIn("requiredIn", each.requiredIn)) {
      const name = foldKey(environment);
      requiredIn.set(name, [...(requiredIn.get(name) ?? []), ...keysIn("requiredIn", keys)]);
    }
    for (const [old, key] of entriesIn("renamed", each.renamed)) {
      if ((renamed.get(old) ?? key) !== key) throw invalid(`${quote(old)} is renamed to two settings.`, key);
      renamed.set(old, key);
    }
  }
  return {
    variables: Object.fromEntries(variables),
    requiredIn: Object.fromEntries(requiredIn),
    renamed: Object.fromEntries(renamed),
    secrets: list("secrets"),
    restartRequired: list("restartRequired"),
    public: list("public"),
  };
}

function checkOthers({ inheritFrom = [], onWarning, flags, secretFiles }: InspectOptions): void {
  if (![inheritFrom].flat().every((folder) => typeof folder === "string" && folder)) {
    throw invalid('The inheritFrom option takes a folder or a list of them, such as "../..".');
  }
  if (onWarning !== undefined && typeof onWarning !== "function")
    throw invalid("The onWarning option takes a function.");
  if (flags !== undefined && !(isObject(flags) && typeof flags.bind === "function")) {
    throw invalid("The flags option takes what defineFlags returns.");
  }
  if (secretFiles !== undefined && typeof secretFiles !== "boolean")
    throw invalid("The secretFiles option takes false.");
}

/** `options` are the app's own, and take the place of those that its member has. */
export function createPlan(members: Members, resolver: SchemaResolver, options: InspectOptions & KeyOptions): Plan {
  checkOthers(options);
  const joined = { ...options, ...joinKeyOptions([...members.slice(0, -1).map((member) => member.options), options]) };
  const { root } = resolver;
  const names = new Names(root, joined);
  for (const key of Object.values(joined.requiredIn ?? {}).flat()) declaredKey(root, key, "requiredIn");
  for (const key of joined.restartRequired ?? []) declaredKey(root, key, "restartRequired");
  for (const key of joined.public ?? []) {
    declaredKey(root, key, "public");
    if (names.secrets.areAtOrUnder(key))
      throw invalid(`The public option names ${quote(key)}, which is or holds a secret.`, key);
  }
  return { members, resolver, options: joined, names };
}
