import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Data } from "./data.js";
import { disguise } from "./decoy.js";
import { type Problem, reasonOf } from "./errors.js";
import { fill, shapeOfValue } from "./instance.js";
import { explain } from "./objections.js";
import { Reading, type SectionStep } from "./reading.js";
import { isSchema, shapeOfSchema } from "./schema-shape.js";
import { resolved, type Shape } from "./shape.js";
import { type Verdict, validate } from "./validate.js";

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

/** One run through the steps. */
export class Attempt<Value> {
  readonly readings: Reading[] = [];
  problems: Problem[] = [];
  input: unknown;
  value: unknown;

  constructor(
    target: StandardSchemaV1 | (() => object),
    readonly work: BindingSteps<Value>,
    readonly disguised = false,
  ) {
    if (isSchema(target) || typeof target !== "function") this.#runSchema(target);
    else this.#guard(() => this.#runInstance(target as () => Data));
    if (!this.problems.length) this.#guard(() => this.#finish());
  }

  get key(): string | undefined {
    return this.readings.at(-1)?.step.section.path ?? this.work.label;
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

  #read(step: SectionStep, shape: Shape, base: unknown): Reading {
    const reading = new Reading(step, shape, base, this.disguised);
    this.readings.push(reading);
    this.#add(reading.issues);
    return reading;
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
    let verdict: Verdict | undefined;
    // With nothing to go on, a schema that is optional or has a default decides for itself.
    if (!edited && !this.readings.some((reading) => reading.exists)) {
      verdict = validate(schema, this.input === null ? null : undefined);
      if (this.input === undefined && (!steps.length || resolved(shape).kind === "list"))
        this.input = emptyInput(shape);
    }
    if (!verdict || verdict.objections) {
      verdict = validate(schema, this.disguised && edited ? disguise(this.input, this.key) : this.input);
    }
    if (verdict.objections) this.#add(explain(verdict.objections, this.input, this.readings, label));
    else this.value = verdict.value;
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
      const reading = this.#read(step, shapeOfValue(instance, initial), undefined);
      if (!reading.issues.length) this.#add(explain(fill(instance, reading.value as Data), reading.value, [reading]));
    }
  }

  #finish(): void {
    const { finish, validators = [] } = this.work;
    if (finish) this.value = finish(this.value);
    const value = (this.disguised ? disguise(this.value, this.key) : this.value) as Value;
    for (const validator of validators) {
      this.#guard(() => {
        for (const { message, fixed } of validator(value)) this.#reject(message, fixed ? undefined : "code");
      });
    }
  }
}
