import { describeSchema } from "@confstack/binder";
import { looksSecret } from "@confstack/core";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { forTest, inspect, load, loadAsync, type Plan } from "./load.js";
import { Names } from "./names.js";
import type { FlagsOption, OptionsForKeys } from "./options.js";
import { createSchemaDefaults, type SchemaDefaults } from "./schema-defaults.js";
import type { InspectOptions } from "./tools-contract.js";
import type { SettingsDefinition, SettingsOptions } from "./types.js";

const NAMING_OPTIONS = ["variables", "secrets", "envPrefix", "mapName"] as const;

/**
 * Describes an app's settings with one schema, and reads nothing yet. `load()` then fills it from .env files,
 * variables, appsettings files and arguments, under any spelling: `SMTP_USE_TLS` is `smtp.useTls`.
 */
export function defineSettings<Schema extends StandardSchemaV1, Flags = unknown>(
  schema: Schema,
  options?: SettingsOptions<NoInfer<Schema>> & { readonly flags?: FlagsOption<Flags> },
): SettingsDefinition<Schema, Flags>;
export function defineSettings(
  schema: StandardSchemaV1,
  options: OptionsForKeys = {},
): SettingsDefinition<StandardSchemaV1, unknown> {
  const root = describeSchema(schema);
  const names = new Names(root, options);
  let defaults: SchemaDefaults | undefined;

  function planWith(overrides: InspectOptions = {}): Plan {
    const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
    const merged = { ...options, ...Object.fromEntries(given) };
    if (NAMING_OPTIONS.some((option) => overrides[option] !== undefined)) {
      const renamed = new Names(root, merged);
      return { schema, options: merged, names: renamed, defaults: createSchemaDefaults(renamed) };
    }
    defaults ??= createSchemaDefaults(names);
    return { schema, options: merged, names, defaults };
  }

  return {
    load: (overrides) => load(planWith(overrides)),
    loadAsync: async (overrides) => loadAsync(planWith(overrides), overrides?.signal),
    forTest: (values) => forTest(planWith(), values),
    "~confstack": {
      version: 1,
      schema,
      root,
      envPrefix: options.envPrefix,
      flags: options.flags,
      variablesFor: (key) => names.variablesFor(key),
      keyFor: (name) => names.keyFor(name),
      isSecret: (key) => names.secrets.areInText(key) || looksSecret(key),
      inspect: async (overrides) => inspect(planWith(overrides)),
    },
  };
}
