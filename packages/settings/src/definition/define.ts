import { looksSecret } from "@confstack/core";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { forTest, inspect, load, loadAsync } from "../live/load.js";
import type { FlagsOption, KeyOptions, OptionsForKeys } from "./options.js";
import { createPlan, membersOf, type Plan, resolverOf } from "./plan.js";
import type { InspectOptions } from "./tools-contract.js";
import type { Extendable, Joined, PublicKeysOf, SettingKey, SettingsDefinition, SettingsOptions } from "./types.js";

/** With any of these among its own options, a load needs a plan of its own. */
const PLANNED = [
  "variables",
  "secrets",
  "renamed",
  "requiredIn",
  "restartRequired",
  "inheritFrom",
  "envPrefix",
  "mapName",
];

/**
 * Describes an app's settings with one schema, and reads nothing yet. `load()` then fills it from .env files,
 * variables, appsettings files and arguments, under any spelling: `SMTP_USE_TLS` is `smtp.useTls`.
 */
export function defineSettings<
  Schema extends StandardSchemaV1,
  Flags = unknown,
  const Extends extends readonly Extendable[] = [],
  const Public extends SettingKey<Joined<Schema, Extends>> = never,
>(
  schema: Schema,
  options?: SettingsOptions<NoInfer<Joined<Schema, Extends>>> & {
    readonly flags?: FlagsOption<Flags>;
    /** Other definitions, such as a library's. Their settings join these, each validated by its own schema. */
    readonly extends?: Extends;
    /** The settings of `settings.public`, which is safe to send to a browser. */
    readonly public?: readonly Public[];
  },
): SettingsDefinition<Joined<Schema, Extends>, Flags, Public | PublicKeysOf<Extends[number]>>;
export function defineSettings(
  schema: StandardSchemaV1,
  options: OptionsForKeys & KeyOptions & { readonly extends?: unknown } = {},
): SettingsDefinition {
  const members = [...membersOf(options.extends), { schema, options }];
  const resolver = resolverOf(members);
  const plan = createPlan(members, resolver, options);
  const { names } = plan;

  function planWith(overrides: InspectOptions = {}): Plan {
    const given = Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined));
    if (PLANNED.some((option) => option in given)) return createPlan(members, resolver, { ...options, ...given });
    return { ...plan, options: { ...plan.options, ...given } };
  }

  return {
    load: (overrides) => load(planWith(overrides)),
    loadAsync: async (overrides) => loadAsync(planWith(overrides), overrides?.signal),
    forTest: (values) => forTest(plan, values),
    "~confstack": {
      version: 1,
      schema,
      members,
      keyOptions: plan.options,
      root: resolver.root,
      envPrefix: options.envPrefix,
      flags: options.flags,
      variablesFor: (key) => names.variablesFor(key),
      keyFor: (name) => names.keyFor(name),
      isSecret: (key) => names.secrets.areInText(key) || (names.secrets.declared(key) ?? looksSecret(key)),
      inspect: async (overrides) => inspect(planWith(overrides)),
    },
  };
}
