// The ways to build a definition: from the machine, from a test's values, and unvalidated for tools.
import {
  ConfigurationBuilder,
  ConfigurationError,
  type ConfigurationRoot,
  errorField,
  printable,
} from "@confstack/core";
import { createDefaultBuilder } from "@confstack/defaults";
import { blanksOf } from "../advice/blanks.js";
import { createAdvisor, requirementOf } from "../advice/missing.js";
import { unreadKeys } from "../advice/unread.js";
import { warningsOf } from "../advice/warnings.js";
import type { Plan } from "../definition/plan.js";
import type { Inspection } from "../definition/tools-contract.js";
import type { Settings, TestSettings } from "../definition/types.js";
import { createResolving } from "../layers/resolving.js";
import { createStack, type Stack } from "../layers/stack.js";
import { createTestValues } from "../layers/test-values.js";
import { type BindingContext, bindGeneration } from "./binding.js";
import { LiveSettings } from "./settings.js";

/** Validates a root and follows it. A root that is not valid is disposed. */
function follow(config: ConfigurationRoot, context: BindingContext, stack?: Stack) {
  try {
    return new LiveSettings(config, context, stack);
  } catch (error) {
    void config.dispose();
    throw error;
  }
}

function prepare(plan: Plan) {
  const resolving = createResolving(plan);
  const stack = createStack(plan, resolving);
  const { environment } = stack.builder;
  return { stack, context: { plan, resolving, environment, describeMissing: createAdvisor(plan, stack) } };
}

export function load(plan: Plan): Settings<unknown> {
  const { stack, context } = prepare(plan);
  try {
    return follow(stack.builder.build(), context, stack);
  } catch (error) {
    if (errorField(error, "code") !== "ASYNC_SOURCE") throw error;
    const { source } = error as ConfigurationError;
    throw new ConfigurationError("ASYNC_SOURCE", printable(`${source} loads asynchronously. Use loadAsync().`), {
      source,
    });
  }
}

export async function loadAsync(plan: Plan, signal: AbortSignal | undefined): Promise<Settings<unknown>> {
  const { stack, context } = prepare(plan);
  return follow(await stack.builder.buildAsync({ signal }), context, stack);
}

export function forTest(whole: Plan, values: unknown): TestSettings<unknown, unknown> {
  const plan = { ...whole, options: { ...whole.options, skipValidation: false } };
  const resolving = createResolving(plan);
  const given = createTestValues(values);
  const builder = new ConfigurationBuilder({ ...resolving.builderOptions, arrays: "replace" });
  const config = builder.add(resolving.defaults).add(given.source).build();
  const describeMissing = (key: string) => `${requirementOf(key, plan.names)}. Pass it to forTest.`;
  const { environment } = createDefaultBuilder({ environment: "test", env: {}, args: [] });

  function update(more: unknown): void {
    const takeBack = given.add(more);
    const errors: ConfigurationError[] = [];
    const stopHearing = config.onError((error) => errors.push(error));
    if (!config.reload()) {
      takeBack();
      config.reload();
    }
    stopHearing();
    if (errors[0]) throw errors[0];
  }
  const context = { plan, resolving, environment, describeMissing, restore: given.restore };
  return Object.assign(follow(config, context), { update });
}

export async function inspect(whole: Plan): Promise<Inspection> {
  // A check is of what the app will refuse when it runs, whatever a build lets pass.
  const plan = {
    ...whole,
    options: { ...whole.options, reloadOnChange: !!whole.options.watch, skipValidation: false },
  };
  const { stack, context } = prepare(plan);
  const config = await stack.builder.buildAsync();
  config.distrust?.();
  const { oldNames } = context.resolving;
  return {
    config,
    environment: context.environment,
    basePath: stack.basePath,
    bind: (generation = config.snapshot()) => bindGeneration(context, generation),
    dotenvVariables: stack.dotenvVariables,
    unreadKeys: () => unreadKeys(config, plan, stack),
    warnings: () => warningsOf(context, config, oldNames, stack),
    blanks: () => blanksOf(config, plan, stack),
  };
}
