// From a resolved generation to its typed value, with the rules that lie outside the schema.
import { BindingError, type BindingIssue, type ResolvedBindOptions } from "@confstack/binder";
import { type ConfigurationNode, type ConfigurationSnapshot, foldKey } from "@confstack/core";
import type { Environment } from "@confstack/defaults";
import type { Plan } from "../definition/plan.js";
import type { Resolving } from "../layers/resolving.js";
import { keysMatching } from "../names/parts.js";
import { secretsAmongPublic } from "./public.js";

/** What differs between loading, `forTest` and tools. */
export interface BindingContext {
  readonly plan: Plan;
  readonly resolving: Resolving;
  readonly environment: Environment;
  describeMissing(key: string, config: ConfigurationSnapshot): string | undefined;
  /** Gives the input with what the layers' text could not carry. */
  restore?(input: unknown, config: ConfigurationSnapshot): unknown;
}

const hasValue = (node: ConfigurationNode | undefined): boolean =>
  !!node && (node.isList || (typeof node.value === "string" && !node.isOpened) || node.children().some(hasValue));

function missingInEnvironment({ plan, environment, describeMissing }: BindingContext, config: ConfigurationSnapshot) {
  const patterns = plan.options.requiredIn?.[foldKey(environment.name)] ?? [];
  return [...new Set(patterns.flatMap((pattern) => keysMatching(pattern, config)))]
    .filter((key) => !hasValue(config.getSection(key).getNode()))
    .map((key): BindingIssue => {
      const usual = describeMissing(key, config) ?? "is required";
      return {
        code: "MISSING_KEY",
        key,
        message: usual.replace("is required", () => `is required in ${environment.name}`),
      };
    });
}

/** The typed value of a generation. Throws one `BindingError` for all of its problems. */
export function bindGeneration(
  context: BindingContext,
  config: ConfigurationSnapshot,
  prepare?: ResolvedBindOptions["prepare"],
): unknown {
  const { plan, resolving, describeMissing, restore } = context;
  const { skipValidation } = plan.options;
  const missing = skipValidation ? [] : missingInEnvironment(context, config);
  const prepareAll: typeof prepare = restore
    ? (input, index) => {
        const restored = restore(input, config);
        return prepare ? prepare(restored, index) : restored;
      }
    : prepare;
  let output: unknown;
  try {
    output = resolving.resolutionOf(config).bind({ describeMissing, prepare: prepareAll, skipValidation });
  } catch (error) {
    if (!missing.length || !(error instanceof BindingError)) throw error;
    const others = missing.filter(({ key }) => !error.issues.some((issue) => issue.key === key));
    throw new BindingError([...error.issues, ...others], error.notes);
  }
  const issues = [...missing, ...secretsAmongPublic(plan, config, output)];
  if (issues.length) throw new BindingError(issues);
  return output;
}
