import { refuseUnwrappedSchema } from "@confstack/binder";
import { ConfigurationError, foldKey, quote } from "@confstack/core";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { frozen } from "./frozen.js";
import type { FlagDeclaration, FlagDeclarations, FlagsOptions, Variant } from "./types.js";

/** A flag as the code declares it. */
export interface Declared {
  readonly name: string;
  /** The variable that overrides it. */
  readonly variable: string;
  readonly enabled: boolean;
  readonly schema: StandardSchemaV1 | undefined;
  /** What `variant` gives when none is allocated. */
  readonly fallback: Variant;
}

export const refuse = (message: string) => new ConfigurationError("INVALID_ARGUMENT", message);

export const VARIABLE_PREFIX = "FEATURE_";

/** `FEATURE_NEW_CHECKOUT` for `newCheckout`, `NewCheckout` and `new-checkout`. */
export function variableFor(name: string): string {
  const words = name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|[^\p{L}\d]+/gu, "_");
  return foldKey(VARIABLE_PREFIX + words);
}

function isSchema(schema: unknown): boolean {
  refuseUnwrappedSchema(schema);
  return "~standard" in Object(schema);
}

function declare(name: string, declaration: FlagDeclaration): Declared {
  if (!name || name.includes(":")) throw refuse(`${quote(name)} cannot name a flag. Use a name without a colon.`);
  const isPlain = typeof declaration === "boolean";
  if (!isPlain && !(isSchema(declaration?.schema) && "default" in declaration)) {
    throw refuse(`Declare the flag ${quote(name)} as true, false or { schema, default }.`);
  }
  return {
    name,
    variable: variableFor(name),
    enabled: declaration === true,
    schema: isPlain ? undefined : declaration.schema,
    fallback: Object.freeze({ name: undefined, value: isPlain ? undefined : frozen(declaration.default) }),
  };
}

export function readDeclarations(declarations: FlagDeclarations): Declared[] {
  if (typeof declarations !== "object" || !declarations || Array.isArray(declarations)) {
    throw refuse("defineFlags takes each flag's default by its name, such as { newCheckout: false }.");
  }
  const all = Object.entries(declarations).map(([name, declaration]) => declare(name, declaration));
  const owners = new Map<string, string>();
  for (const { name, variable } of all) {
    for (const claim of [`flag ${foldKey(name)}`, variable]) {
      const rival = owners.get(claim);
      if (rival)
        throw refuse(`The flags ${quote(rival)} and ${quote(name)} are too alike to be set apart. Rename one.`);
      owners.set(claim, name);
    }
  }
  return all;
}

export function checkOptions({ filters = {}, now }: FlagsOptions): void {
  if (now !== undefined && typeof now !== "function") throw refuse("now must be a function that gives a Date.");
  for (const [name, filter] of Object.entries(filters)) {
    if (typeof filter === "function" || (typeof filter?.evaluate === "function" && isSchema(filter.schema))) continue;
    throw refuse(`The filter ${quote(name)} must be a function, or { schema, evaluate }.`);
  }
}
