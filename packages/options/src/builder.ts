import { type BindOptions, refuseUnwrappedSchema } from "@confstack/binder";
import { type Configuration, ConfigurationError, type ConfigurationSnapshot } from "@confstack/core";
import { BuiltOptions } from "./options.js";
import { type Check, DEFAULT_NAME, type Edit, Recipe, type Step, synchronous } from "./recipe.js";
import { LiveStore } from "./store.js";
import type { Frozen, Options, OptionsInput, OptionsOutput, OptionsType, OptionsValidator } from "./types.js";

/** `config` is the configuration that the value is being made from. A step runs again if a key that it read there changes. */
type Configure<Value> = (value: Value, name: string, config: ConfigurationSnapshot) => void;
type Test<Type extends OptionsType> = (
  value: Frozen<OptionsOutput<Type>>,
  name: string,
  config: ConfigurationSnapshot,
) => boolean;

function demand(condition: boolean, message: string): asserts condition {
  if (!condition) throw new ConfigurationError("INVALID_ARGUMENT", message);
}

/** Splits off the optional leading name. */
const named = (parameters: unknown[]) =>
  (typeof parameters[0] === "string" ? parameters : [DEFAULT_NAME, ...parameters]) as [string, ...unknown[]];

function asSection(section: unknown): Configuration {
  const isSection = typeof (section as Configuration | undefined)?.getNode === "function";
  demand(isSection, 'Options bind to a configuration or a section, such as config.getSection("Smtp").');
  return section as Configuration;
}

function asFunction(step: unknown): Edit {
  demand(typeof step === "function", "A step or validator of options must be a function.");
  return step as Edit;
}

function asCheck(step: unknown, message: unknown): Check {
  const run = asFunction(step);
  return (value, name, config) => {
    const verdict = synchronous(run(value, name, config));
    if (message !== undefined) return verdict ? [] : [{ message: String(message), fixed: true }];
    if (verdict === false) return [{ message: "a validator returned false", fixed: true }];
    return [verdict].flat().flatMap((failure) => (failure && failure !== true ? { message: String(failure) } : []));
  };
}

/**
 * Describes options: bind and configure steps in the order given, then the schema, post-configure steps and validators.
 * A step without a name is for the default name, `""`.
 */
export class OptionsBuilder<Type extends OptionsType, Absent = never> {
  readonly #type: Type;
  readonly #steps: Step[] = [];

  /** Takes a schema, or a class whose fields hold the defaults. */
  constructor(type: Type) {
    refuseUnwrappedSchema(type);
    demand(typeof type === "function" || "~standard" in Object(type), "Options are made from a schema or a class.");
    this.#type = type;
  }

  #add(step: Step): this {
    this.#steps.push(step);
    return this;
  }

  /** Reads a section, on top of the steps before, and follows its changes. */
  bind(section: Configuration, options?: BindOptions): this;
  bind(name: string, section: Configuration, options?: BindOptions): this;
  bind(...parameters: unknown[]): this {
    const [name, section, options] = named(parameters);
    return this.#add({ kind: "bind", name, section: asSection(section), options: options as BindOptions });
  }

  /** Binds one name to each child of a section. Names come and go with the children, and match without case. */
  bindEach(section: Configuration, options?: BindOptions): OptionsBuilder<Type, undefined> {
    return this.#add({ kind: "bindEach", section: asSection(section), options }) as OptionsBuilder<Type, undefined>;
  }

  /** Edits the schema's input, on top of the steps before. */
  configure(step: Configure<OptionsInput<Type>>): this;
  configure(name: string, step: Configure<OptionsInput<Type>>): this;
  configure(...parameters: unknown[]): this {
    const [name, step] = named(parameters);
    return this.#add({ kind: "configure", name, edit: asFunction(step) });
  }

  /** As `configure`, for every name. */
  configureAll(step: Configure<OptionsInput<Type>>): this {
    return this.#add({ kind: "configure", name: undefined, edit: asFunction(step) });
  }

  /** Edits the schema's output, before it is frozen and validated. */
  postConfigure(step: Configure<OptionsOutput<Type>>): this;
  postConfigure(name: string, step: Configure<OptionsOutput<Type>>): this;
  postConfigure(...parameters: unknown[]): this {
    const [name, step] = named(parameters);
    return this.#add({ kind: "postConfigure", name, edit: asFunction(step) });
  }

  /** As `postConfigure`, for every name. */
  postConfigureAll(step: Configure<OptionsOutput<Type>>): this {
    return this.#add({ kind: "postConfigure", name: undefined, edit: asFunction(step) });
  }

  /** Checks the finished value, with a test and its message or with a validator that returns its failures. */
  validate(validator: OptionsValidator<OptionsOutput<Type>, [ConfigurationSnapshot]>): this;
  validate(test: Test<Type>, message: string): this;
  validate(name: string, validator: OptionsValidator<OptionsOutput<Type>, [ConfigurationSnapshot]>): this;
  validate(name: string, test: Test<Type>, message: string): this;
  validate(...parameters: unknown[]): this {
    const [name, step, message] = named(parameters);
    return this.#add({ kind: "validate", name, check: asCheck(step, message) });
  }

  /** As `validate`, for every name. */
  validateAll(validator: OptionsValidator<OptionsOutput<Type>, [ConfigurationSnapshot]>): this;
  validateAll(test: Test<Type>, message: string): this;
  validateAll(step: unknown, message?: string): this {
    return this.#add({ kind: "validate", name: undefined, check: asCheck(step, message) });
  }

  /**
   * Makes and validates every known name, throwing one `BindingError` for them all.
   * From then on, the configuration publishes no edit that would make them invalid.
   */
  build(): Options<OptionsOutput<Type>, Absent> {
    return new BuiltOptions(new LiveStore(new Recipe(this.#type, [...this.#steps]))) as Options<
      OptionsOutput<Type>,
      Absent
    >;
  }
}
