import { reasonOf } from "@confstack/core";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Data } from "./data.js";
import { shapeOfValue } from "./describe/instance-shape.js";
import { adviceAfterFailure, describedShape, isSchema, shapeOfSchema } from "./describe/schema-shape.js";
import { resolved, type Shape } from "./describe/shape.js";
import type { Problem } from "./report/errors.js";
import { toProblems } from "./report/input-issues.js";
import { withDecoys } from "./report/secrets.js";
import { runSchema, type SchemaResult } from "./run-schema.js";
import { withRefusedTextsAsNull } from "./views/empty-text.js";
import { fill } from "./views/fill.js";
import { SectionInput } from "./views/section-input.js";
import type { SectionStep } from "./views/section-step.js";

/** The work of `bindInSteps`, in the order it is done. After a failure it may be repeated, so keep it free of effects. */
export interface BindingSteps<Value = unknown> {
  /** Sections to read and functions that edit the input, each on top of those before it. */
  readonly steps: readonly (SectionStep | ((input: unknown) => void))[];
  /** Makes the result from the schema's output. */
  readonly finish?: (output: unknown) => Value;
  /** Each returns the result's failures. A `fixed` message was written without sight of any value, and is always shown. */
  readonly validators?: readonly ((
    value: Value,
  ) => readonly { readonly message: string; readonly fixed?: boolean }[])[];
  /** Stands for the key in issues when no section is read. */
  readonly label?: string;
}

function emptyInput(shape: Shape): unknown {
  const { kind } = resolved(shape);
  return kind === "list" ? [] : kind === "scalar" ? undefined : {};
}

/** Whether a schema that cannot describe its input takes `{}`, or complains only of keys in it. */
function wantsSection(schema: StandardSchemaV1): boolean {
  if (describedShape(schema)) return false;
  return runSchema(schema, {}).issues?.every(({ path }) => path.length > 0) ?? true;
}

/** One run through the steps. */
export class BindingRun<Value> {
  readonly sections: SectionInput[] = [];
  problems: Problem[] = [];
  input: unknown;
  value: unknown;
  /** Why the schema may have refused a good configuration. */
  advice: string | undefined;

  constructor(
    target: StandardSchemaV1 | (() => object),
    readonly work: BindingSteps<Value>,
    readonly usesDecoys = false,
  ) {
    if (isSchema(target) || typeof target !== "function") this.#runSchema(target);
    else this.#guard(() => this.#runInstance(target as () => Data));
    if (!this.problems.length) this.#guard(() => this.#finish());
  }

  get key(): string | undefined {
    return this.sections.at(-1)?.path ?? this.work.label;
  }

  #add(problems: readonly Problem[]): void {
    if (problems.length) this.problems = this.problems.concat(problems);
  }

  #reject(message: string, author: Problem["author"]): void {
    this.problems.push({ code: "VALIDATION_FAILED", key: this.key ?? "", message, author });
  }

  /** Runs user code, and says whether it got through. */
  #guard(action: () => void): boolean {
    try {
      action();
      return true;
    } catch (error) {
      this.#reject(reasonOf(error), "code");
      return false;
    }
  }

  #read(step: SectionStep, shape: Shape, base: unknown): SectionInput {
    const section = new SectionInput(step, shape, base, this.usesDecoys);
    this.sections.push(section);
    this.#add(section.issues);
    return section;
  }

  #runSchema(schema: StandardSchemaV1): void {
    const { steps, label } = this.work;
    const shape = shapeOfSchema(schema);
    let edited = false;
    for (const step of steps) {
      if (typeof step === "function") {
        edited = true;
        this.input ??= emptyInput(shape);
        if (!this.#guard(() => step(this.input))) return;
      } else {
        const { value } = this.#read(step, shape, this.input);
        if (value !== undefined) this.input = value;
      }
    }
    let outcome: SchemaResult | undefined;
    // With nothing to go on, a schema that is optional or has a default decides for itself.
    if (!edited && !this.sections.some((section) => section.exists)) {
      outcome = runSchema(schema, this.input === null ? null : undefined);
      if (this.input === undefined && (!steps.length || resolved(shape).kind === "list" || wantsSection(schema)))
        this.input = emptyInput(shape);
    }
    if (!outcome || outcome.issues) outcome = this.#check(schema, edited);
    if (!outcome.issues) this.value = outcome.value;
    else {
      this.#add(toProblems(outcome.issues, this.input, this.sections, label));
      this.advice = adviceAfterFailure(schema);
    }
  }

  #checkOnce(schema: StandardSchemaV1, edited: boolean, input: unknown): SchemaResult {
    return runSchema(schema, this.usesDecoys && edited ? withDecoys(input, this.key) : input);
  }

  /** Runs the schema on the input, and again for as long as an empty text that it refuses can be null instead. */
  #check(schema: StandardSchemaV1, edited: boolean): SchemaResult {
    for (;;) {
      const { input } = this;
      const outcome = this.#checkOnce(schema, edited, input);
      if (!outcome.issues) return outcome;
      const check = (other: unknown) => this.#checkOnce(schema, edited, other);
      for (const { top } of this.sections) this.input = withRefusedTextsAsNull(this.input, outcome.issues, top, check);
      if (Object.is(this.input, input)) return outcome;
    }
  }

  #runInstance(create: () => Data): void {
    const { steps } = this.work;
    const instance = create();
    const initial = steps.slice(1).some((step) => typeof step !== "function") ? create() : undefined;
    this.input = this.value = instance;
    for (const step of steps) {
      if (typeof step === "function") {
        step(instance);
        continue;
      }
      const section = this.#read(step, shapeOfValue(instance, initial), undefined);
      if (!section.issues.length)
        this.#add(toProblems(fill(instance, section.value as Data), section.value, [section]));
    }
  }

  #finish(): void {
    const { finish, validators = [] } = this.work;
    if (finish) this.value = finish(this.value);
    const value = (this.usesDecoys ? withDecoys(this.value, this.key) : this.value) as Value;
    for (const validator of validators) {
      this.#guard(() => {
        for (const { message, fixed } of validator(value)) this.#reject(message, fixed ? undefined : "code");
      });
    }
  }
}
