import { isPlain, own } from "@confstack/binder/internal";
import type { ConfigurationSnapshot } from "@confstack/core";
import { pathsMatching } from "../names/parts.js";
import { isSame, valueAt, withValuesOf } from "../values.js";
import { type BindingContext, bindGeneration } from "./binding.js";

/** A generation's typed value, with the settings of `restartRequired` as they first were. */
export interface Held {
  readonly value: unknown;
  /** The keys that differ from what they first were. */
  readonly pending: readonly string[];
}

interface Bound {
  /** One for each schema. */
  readonly inputs: unknown[];
  readonly output: unknown;
}

/** Whether outputs of the same inputs differ where those have nothing, as when a `null` has cleared a default away. */
function defaultsDiffer(old: unknown, next: unknown, inputs: readonly unknown[]): boolean {
  if (old === undefined || next === undefined) return old !== next;
  if (typeof old !== "object")
    return typeof old !== "function" && old !== next && inputs.every((each) => each === undefined);
  if (!isPlain(old) && !Array.isArray(old)) return false;
  const inputsAt = (name: string) => inputs.map((input) => own(input, name));
  return Object.keys({ ...old, ...Object(next) }).some((name) =>
    defaultsDiffer(own(old, name), own(next, name), inputsAt(name)),
  );
}

/** Returns a function that binds each generation in turn. The first is the one that the process keeps to. */
export function holdingUntilRestart(context: BindingContext): (config: ConfigurationSnapshot) => Held {
  const patterns = context.plan.options.restartRequired ?? [];
  if (!patterns.length) return (config) => ({ value: bindGeneration(context, config), pending: [] });
  let first: Bound | undefined;

  function bind(config: ConfigurationSnapshot): Bound {
    const inputs: unknown[] = [];
    const output = bindGeneration(context, config, (input, index) => {
      inputs[index] ??= input;
      return input;
    });
    return { inputs, output };
  }

  /** A default that is now written out is no change. Where a transform has moved the setting, only the input can tell. */
  function differs(before: Bound, after: Bound, path: readonly string[]): boolean {
    const [old, next] = [valueAt(before.output, path), valueAt(after.output, path)];
    if ((old !== undefined || next !== undefined) && isSame(old, next)) return false;
    const inputsDiffer = before.inputs.some(
      (input, index) => !isSame(valueAt(input, path), valueAt(after.inputs[index], path)),
    );
    return (
      inputsDiffer ||
      defaultsDiffer(
        old,
        next,
        before.inputs.map((input) => valueAt(input, path)),
      )
    );
  }

  return (config) => {
    const edit = bind(config);
    first ??= edit;
    const { inputs, output } = first;
    const paths = patterns
      .flatMap((pattern) => pathsMatching(pattern, [...inputs, ...edit.inputs]))
      .filter((path) => differs(first as Bound, edit, path));
    if (!paths.length) return { value: edit.output, pending: [] };
    const held = bindGeneration(context, config, (input, index) => withValuesOf(inputs[index], paths, input));
    // A default that a function makes would otherwise be made again.
    const made = paths.filter((path) => valueAt(output, path) !== undefined);
    const value = withValuesOf(output, made, held);
    return { value, pending: [...new Set(paths.map((path) => path.join(":")))] };
  };
}
