// The ways to build a definition: from the machine, from a test's values, and unvalidated for tools.
import { bindInSteps } from "@confstack/binder";
import {
  ConfigurationBuilder,
  ConfigurationError,
  type ConfigurationRoot,
  errorField,
  printable,
} from "@confstack/core";
import { createDefaultBuilder, type Environment } from "@confstack/defaults";
import { OptionsBuilder } from "@confstack/options";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { createAdvisor, requirementOf } from "./advice.js";
import { type BindingContext, bindOptionsOf } from "./binding.js";
import { keyMapperFor } from "./habits.js";
import type { Names } from "./names.js";
import { nestedDefaultsOf } from "./nested-defaults.js";
import { maskWhenPrinted } from "./printing.js";
import { Redactor } from "./redaction.js";
import { reporters, type SchemaDefaults } from "./schema-defaults.js";
import { LiveSettings } from "./settings.js";
import { createStack, mergeRulesOf } from "./stack.js";
import { createTestValues, type TestValues } from "./test-values.js";
import type { Inspection, InspectOptions } from "./tools-contract.js";
import type { Settings } from "./types.js";
import { unreadKeys } from "./unread.js";

/** A schema with all that has been worked out from it and its options. */
export interface Plan {
  readonly schema: StandardSchemaV1;
  readonly options: InspectOptions;
  readonly names: Names;
  readonly defaults: SchemaDefaults;
}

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
    const nested = nestedDefaultsOf(names.root, () => config.snapshot());
    if (nested) builder.configure(nested.completeInput);
    if (given) builder.configure((input) => given.restore(input, config.snapshot()));
    builder.postConfigure((output) => {
      nested?.completeOutput(output);
      defaults.restore(output, config.snapshot());
      maskWhenPrinted(output, new Redactor(names, config));
    });
    const report = reporters.get(config.providers[0] as object) as (error: unknown) => void;
    return new LiveSettings(config, builder.build(), names, environment, report, plan.options.flags?.bind(config));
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

export function load(plan: Plan): Settings<unknown, unknown> {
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

export async function loadAsync(plan: Plan, signal: AbortSignal | undefined): Promise<Settings<unknown, unknown>> {
  const { builder, context } = prepare(plan);
  return follow(plan, await builder.buildAsync({ signal }), context, builder.environment);
}

export function forTest(plan: Plan, values: unknown): Settings<unknown, unknown> {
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

export async function inspect(plan: Plan): Promise<Inspection> {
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
    bind(generation = config.snapshot()) {
      const nested = nestedDefaultsOf(names.root, () => generation);
      const section = { ...bindOptions, section: generation };
      const output = bindInSteps(schema, { steps: nested ? [section, nested.completeInput] : [section] });
      nested?.completeOutput(output);
      return output;
    },
    dotenvVariables: stack.dotenvVariables,
    unreadKeys: () => unreadKeys(config.snapshot(), names, stack),
  };
}
