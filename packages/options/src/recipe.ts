import { type BindingSteps, type BindOptions, bindInSteps, childrenOfStep, keysOfStep } from "@confstack/binder";
import { tagOf } from "@confstack/binder/internal";
import { type Configuration, type ConfigurationSnapshot, foldKey, quote } from "@confstack/core";
import { type KeysRead, noConfiguration, nodeAt, notingReads, sameTree } from "./dependencies.js";
import type { OptionsType } from "./types.js";
import { copyOf, detach } from "./values/copy.js";
import { frozen, frozenInstance } from "./values/freeze.js";

export const DEFAULT_NAME = "";

export type Edit = (value: unknown, name: string, config: ConfigurationSnapshot) => unknown;
export type Check = (
  value: unknown,
  name: string,
  config: ConfigurationSnapshot,
) => { message: string; fixed?: boolean }[];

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
  if (tagOf(result) !== "Promise") return result;
  (result as Promise<unknown>).catch(() => {});
  throw new TypeError("the steps and validators of options must be synchronous");
}

type BindStep = Extract<Step, { section: Configuration }>;

const isBind = (step: Step): step is BindStep => "section" in step;

/** The binder's step that a `bind` or `bindEach` is for one name. */
const sectionStep = (step: BindStep, name: string, generations: Generations) => ({
  section: step.section,
  child: step.kind === "bindEach" ? name : undefined,
  generation: generations.get(step.section.root),
});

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
      const { section, options } = step;
      for (const child of childrenOfStep({ ...options, section, generation: generations.get(section.root) })) {
        if (!taken.has(foldKey(child))) names.add(child);
        taken.add(foldKey(child));
      }
    }
    return [...names];
  }

  #stepsOf(name: string): Step[] {
    return this.steps.filter((step) => (step.name ?? name) === name);
  }

  /** The generation that a name's steps are given: of the root that the name, or else any name, was last bound to. */
  #generationOf(steps: readonly Step[], generations: Generations): ConfigurationSnapshot | undefined {
    const root = steps.findLast(isBind)?.section.root ?? this.roots.at(-1);
    return root && generations.get(root);
  }

  /** Whether all that a name was made from is the same in both: its sections, and the keys that its steps read. */
  isUnchanged(name: string, keysRead: KeysRead | undefined, before: Generations, after: Generations): boolean {
    const steps = this.#stepsOf(name);
    const sameSection = (step: BindStep) =>
      sameTree(keysOfStep(sectionStep(step, name, before)), keysOfStep(sectionStep(step, name, after)));
    if (!steps.filter(isBind).every(sameSection)) return false;
    const old = keysRead && this.#generationOf(steps, before);
    const next = keysRead && this.#generationOf(steps, after);
    return !old || !next || [...keysRead].every((key) => sameTree(nodeAt(old, key), nodeAt(next, key)));
  }

  #inputSteps(steps: readonly Step[], name: string, generations: Generations, config: ConfigurationSnapshot) {
    return steps.flatMap((step): BindingSteps["steps"] => {
      if (step.kind === "configure") {
        const edit = (input: unknown) => {
          synchronous(step.edit(input, name, config));
          detach(input);
        };
        return [edit];
      }
      if (!isBind(step)) return [];
      const read = { ...step.options, ...sectionStep(step, name, generations) };
      // These names are hardly ever meant as children, so their keys are not reported as missing under the section.
      const isNoChild = step.kind === "bindEach" && (name === DEFAULT_NAME || name.includes(":")) && !keysOfStep(read);
      return isNoChild ? [] : [read];
    });
  }

  /** Beside other names the default one needs a label too, as a step that was meant for them all may have made it. */
  #labelOf(name: string): string | undefined {
    if (name !== DEFAULT_NAME) return `options ${quote(name)}`;
    return this.hasChildNames || this.steps.some((step) => step.name) ? "default options" : undefined;
  }

  /**
   * Makes a name's value, reusing whatever is unchanged of the previous one, and adds what its steps read to `keysRead`.
   * Throws a `BindingError`.
   */
  create(name: string, generations: Generations, previous: unknown, keysRead: KeysRead): unknown {
    const { type } = this;
    const steps = this.#stepsOf(name);
    const generation = this.#generationOf(steps, generations);
    const config = generation ? notingReads(generation, keysRead) : noConfiguration();
    const edits = steps.flatMap((step) => (step.kind === "postConfigure" ? step.edit : []));
    const isSchema = "~standard" in type;

    function finish(output: unknown): unknown {
      // The schema's output may hold objects that its defaults share.
      const value = isSchema && edits.length ? copyOf(output) : output;
      for (const edit of edits) {
        synchronous(edit(value, name, config));
        if (!isSchema) detach(value);
      }
      return isSchema ? frozen(value, previous) : frozenInstance(value as object, previous);
    }

    return bindInSteps(isSchema ? type : () => detach(new type()), {
      steps: this.#inputSteps(steps, name, generations, config),
      finish,
      validators: steps.flatMap((step) =>
        step.kind === "validate" ? (value: unknown) => step.check(value, name, config) : [],
      ),
      label: this.#labelOf(name),
    });
  }
}
