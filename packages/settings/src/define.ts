import { bind, describeSchema } from "@confstack/binder";
import {
  ConfigurationBuilder,
  ConfigurationError,
  type ConfigurationRoot,
  errorField,
  looksSecret,
  printable,
} from "@confstack/core";
import { createDefaultBuilder, type Environment } from "@confstack/defaults";
import { OptionsBuilder } from "@confstack/options";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { createAdvisor, requirementOf } from "./advice.js";
import { type BindingContext, bindOptionsOf, restoreDefaults } from "./binding.js";
import { keyMapperFor } from "./habits.js";
import { Names } from "./names.js";
import type { OptionsForKeys } from "./options.js";
import { maskWhenPrinted } from "./printing.js";
import { Redactor } from "./redaction.js";
import { createSchemaDefaults, type SchemaDefaults } from "./schema-defaults.js";
import { LiveSettings } from "./settings.js";
import { createStack, mergeRulesOf } from "./stack.js";
import { createTestValues, type TestValues } from "./test-values.js";
import type { Inspection, InspectOptions } from "./tools-contract.js";
import type { Settings, SettingsDefinition, SettingsOptions } from "./types.js";
import { unreadKeys } from "./unread.js";

/** A schema with all that has been worked out from it and its options. */
interface Plan {
  readonly schema: StandardSchemaV1;
  readonly options: InspectOptions;
  readonly names: Names;
  readonly defaults: SchemaDefaults;
}

const NAMING_OPTIONS = ["variables", "secrets", "envPrefix", "mapName"] as const;

/** Validates a root and follows it. A root that is not valid is disposed. */
function follow(
  plan: Plan,
  config: ConfigurationRoot,
  context: BindingContext,
  environment: Environment,
  given?: TestValues,
) {
  const { schema, names, defaults } = plan;
  try {
    const builder = new OptionsBuilder(schema).bind(config, bindOptionsOf(names, defaults, context));
    if (given) builder.configure((input) => given.restore(input, config.snapshot()));
    builder.postConfigure((output) => {
      restoreDefaults(output, defaults, config.snapshot());
      maskWhenPrinted(output, new Redactor(names, config.snapshot()));
    });
    return new LiveSettings(config, builder.build(), names, environment);
  } catch (error) {
    void config.dispose();
    throw error;
  }
}

function prepare({ names, defaults, options }: Plan) {
  const stack = createStack(names, defaults, options);
  const context = {
    describeMissing: createAdvisor(names, options, stack),
    kindOf: stack.kindOf,
    hasPrefix: !!options.envPrefix,
  };
  return { stack, builder: stack.builder, context };
}

function load(plan: Plan): Settings<unknown> {
  const { builder, context } = prepare(plan);
  try {
    return follow(plan, builder.build(), context, builder.environment);
  } catch (error) {
    if (errorField(error, "code") !== "ASYNC_SOURCE") throw error;
    const { source } = error as ConfigurationError;
    throw new ConfigurationError("ASYNC_SOURCE", printable(`${source} loads asynchronously. Use loadAsync().`), {
      source,
    });
  }
}

async function loadAsync(plan: Plan, signal: AbortSignal | undefined): Promise<Settings<unknown>> {
  const { builder, context } = prepare(plan);
  return follow(plan, await builder.buildAsync({ signal }), context, builder.environment);
}

function forTest(plan: Plan, values: unknown): Settings<unknown> {
  const { names, defaults, options } = plan;
  const given = createTestValues(values);
  const kindOf = () => "file" as const;
  const config = new ConfigurationBuilder({
    ...mergeRulesOf(options),
    arrays: "replace",
    mapKey: keyMapperFor(names, kindOf),
  })
    .add(defaults.source)
    .add(given.source)
    .addTransform(defaults.transform)
    .build();
  const describeMissing = (key: string) => `${requirementOf(key, names)}. Pass it to forTest.`;
  const { environment } = createDefaultBuilder({ environment: "test", env: {}, args: [] });
  return follow(plan, config, { describeMissing, kindOf, hasPrefix: false }, environment, given);
}

async function inspect(plan: Plan): Promise<Inspection> {
  const { schema, names, defaults, options } = plan;
  const { stack, builder, context } = prepare({ ...plan, options: { ...options, reloadOnChange: !!options.watch } });
  const config = await builder.buildAsync();
  // Nothing validates this root, so a store must not take its data for good and cache it.
  for (const provider of config.providers) if (provider.onAccepted) provider.onAccepted = undefined;
  const bindOptions = bindOptionsOf(names, defaults, context);
  return {
    config,
    environment: builder.environment,
    basePath: stack.basePath,
    bind: (generation = config.snapshot()) => bind(generation, schema, bindOptions),
    dotenvVariables: stack.dotenvVariables,
    unreadKeys: () => unreadKeys(config.snapshot(), names, stack),
  };
}

/**
 * Describes an app's settings with one schema, and reads nothing yet. `load()` then fills it from .env files,
 * variables, appsettings files and arguments, under any spelling: `SMTP_USE_TLS` is `smtp.useTls`.
 */
export function defineSettings<Schema extends StandardSchemaV1>(
  schema: Schema,
  options?: SettingsOptions<NoInfer<Schema>>,
): SettingsDefinition<Schema>;
export function defineSettings(schema: StandardSchemaV1, options: OptionsForKeys = {}): SettingsDefinition {
  const root = describeSchema(schema);
  const names = new Names(root, options);
  let defaults: SchemaDefaults | undefined;

  function planWith(overrides: InspectOptions = {}): Plan {
    const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
    const merged = { ...options, ...Object.fromEntries(given) };
    const renames = NAMING_OPTIONS.some((option) => overrides[option] !== undefined);
    defaults ??= createSchemaDefaults(root);
    return { schema, options: merged, names: renames ? new Names(root, merged) : names, defaults };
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
      variablesFor: (key) => names.variablesFor(key),
      keyFor: (name) => names.keyFor(name),
      isSecret: (key) => names.holdsSecret(key) || looksSecret(key),
      inspect: async (overrides) => inspect(planWith(overrides)),
    },
  };
}
