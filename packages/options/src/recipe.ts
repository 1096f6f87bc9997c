import { type BindingSteps, type BindOptions, bindInSteps } from "@confstack/binder";
import { type Configuration, type ConfigurationSnapshot, foldKey, quote } from "@confstack/core";
import type { OptionsType } from "./types.js";
import { copyOf, detach, frozen, frozenInstance } from "./values.js";

export const DEFAULT_NAME = "";

export type Edit = (value: unknown, name: string) => unknown;
export type Check = (value: unknown, name: string) => { message: string; fixed?: boolean }[];

/** `name` is `undefined` in a step for every name. */
export type Step =
  | { readonly kind: "bind"; readonly name: string; readonly section: Configuration; readonly options?: BindOptions }
  | {
      readonly kind: "bindEach";
      readonly name?: undefined;
      readonly section: Configuration;
      readonly options?: BindOptions;
    }
  | { readonly kind: "configure" | "postConfigure"; readonly name: string | undefined; readonly edit: Edit }
  | { readonly kind: "validate"; readonly name: string | undefined; readonly check: Check };

/** A generation for each root or snapshot that the steps read. */
export type Generations = ReadonlyMap<ConfigurationSnapshot, ConfigurationSnapshot>;

/** Promises are truthy and settle too late, so a step that returns one must not pass for a success. */
export function synchronous<T>(result: T): T {
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw new TypeError("the steps and validators of options must be synchronous");
}

function nodeAt({ root, path }: Configuration, generations: Generations) {
  const generation = generations.get(root) as ConfigurationSnapshot;
  return (path === undefined ? generation : generation.getSection(path)).getNode();
}

/** How each name's value is made. */
export class Recipe {
  /** The roots and snapshots that the steps read. */
  readonly roots: readonly ConfigurationSnapshot[];
  /** Whether the names that come from keys need look-ups without case. */
  readonly hasChildNames: boolean;

  constructor(
    readonly type: OptionsType,
    readonly steps: readonly Step[],
  ) {
    this.roots = [...new Set(steps.flatMap((step) => ("section" in step ? step.section.root : [])))];
    this.hasChildNames = steps.some((step) => step.kind === "bindEach");
  }

  /** The names that steps mention, then the children of `bindEach` sections that spell none of those. */
  names(generations: Generations): string[] {
    const names = new Set(this.steps.flatMap((step) => step.name ?? []));
    if (!this.hasChildNames) return names.size ? [...names] : [DEFAULT_NAME];
    const taken = new Set(Array.from(names, foldKey));
    for (const step of this.steps) {
      if (step.kind !== "bindEach") continue;
      for (const child of nodeAt(step.section, generations)?.children() ?? []) {
        if (!taken.has(foldKey(child.key))) names.add(child.key);
        taken.add(foldKey(child.key));
      }
    }
    return [...names];
  }

  /** The parts of the configuration that a name is bound from. */
  inputs(name: string, generations: Generations) {
    return this.steps.flatMap((step) => {
      if (step.kind === "bindEach") return [nodeAt(step.section, generations)?.child(foldKey(name))];
      return step.kind === "bind" && step.name === name ? [nodeAt(step.section, generations)] : [];
    });
  }

  #inputSteps(steps: readonly Step[], name: string, generations: Generations): BindingSteps["steps"] {
    return steps.flatMap((step): BindingSteps["steps"] => {
      if (step.kind === "configure") {
        const edit = (input: unknown) => {
          synchronous(step.edit(input, name));
          detach(input);
        };
        return [edit];
      }
      if (!("section" in step)) return [];
      const each = step.kind === "bindEach";
      // A name with a colon is no child, and must not reach further down.
      if (each && (name.includes(":") || (name === DEFAULT_NAME && !nodeAt(step.section, generations)?.child(""))))
        return [];
      const section = each ? step.section.getSection(name) : step.section;
      return [{ ...step.options, section, generation: generations.get(section.root) }];
    });
  }

  /** Beside other names the default one needs a label too, as a step that was meant for them all may have made it. */
  #labelOf(name: string): string | undefined {
    if (name !== DEFAULT_NAME) return `options ${quote(name)}`;
    return this.hasChildNames || this.steps.some((step) => step.name) ? "default options" : undefined;
  }

  /** Makes a name's value, reusing whatever is unchanged of the previous one. Throws a `BindingError`. */
  create(name: string, generations: Generations, previous: unknown): unknown {
    const { type } = this;
    const steps = this.steps.filter((step) => (step.name ?? name) === name);
    const edits = steps.flatMap((step) => (step.kind === "postConfigure" ? step.edit : []));
    const isSchema = "~standard" in type;

    function finish(output: unknown): unknown {
      // The schema's output may hold objects that its defaults share.
      const value = isSchema && edits.length ? copyOf(output) : output;
      for (const edit of edits) {
        synchronous(edit(value, name));
        if (!isSchema) detach(value);
      }
      return isSchema ? frozen(value, previous) : frozenInstance(value as object, previous);
    }

    return bindInSteps(isSchema ? type : () => detach(new type()), {
      steps: this.#inputSteps(steps, name, generations),
      finish,
      validators: steps.flatMap((step) =>
        step.kind === "validate" ? (value: unknown) => step.check(value, name) : [],
      ),
      label: this.#labelOf(name),
    });
  }
}
