// Schemas as the resolver of a configuration: one tree for each generation, and the views of it.
import {
  ConfigurationError,
  type ConfigurationNode,
  type ConfigurationSnapshot,
  createKey,
  describeOrigin,
  errorField,
  foldKey,
  type LayerKeys,
  type Resolution,
} from "@confstack/core";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { bindInSteps } from "./bind.js";
import { joinShapes } from "./describe/joined.js";
import { describeSchema, partOfShape, type SchemaPart } from "./describe/parts.js";
import { shapeOfSchema } from "./describe/schema-shape.js";
import { factsOf, resolved, type Shape, withNotes } from "./describe/shape.js";
import { BindingError, type BindingIssue, originOf } from "./report/errors.js";
import { Defaults } from "./resolve/defaults.js";
import { keepsNames } from "./resolve/exact-names.js";
import type { HabitOptions, Habits } from "./resolve/habits.js";
import { layerKeyOf, type Saying, sayingOfLayer } from "./resolve/saying.js";
import { Setting } from "./resolve/setting.js";
import { keysOf, traceKey } from "./views/keys.js";
import { joinOutputs, outputDespiteProblems, withDefaults } from "./views/output.js";
import { type HabitStep, type Reading, read } from "./views/section-input.js";
import type { BindOptions } from "./views/section-step.js";
import { Trace } from "./views/trace.js";

/** One position in the schemas' input. */
export interface ResolvedSetting {
  /** Its key in the configuration, where a list may have gaps. */
  readonly key: string | undefined;
  readonly input: unknown;
  /** Whether the output here is something else than the input. */
  readonly transforms: boolean;
  child(name: string): ResolvedSetting | undefined;
}

/** Something that a user wrote, and that does not do what they may think. */
export interface ResolvedNotice {
  readonly kind: "ignored text" | "ignored keys" | "deprecated";
  readonly key: string;
}

/** Options of `SchemaResolution.bind`. */
export interface ResolvedBindOptions extends Pick<BindOptions, "describeMissing"> {
  /** Gives the input for the schema at an index. It must not change the one that it is given. */
  prepare?(input: unknown, index: number): unknown;
  /** Gives as much of the output as can be had, in place of an error. */
  readonly skipValidation?: boolean;
}

/** One generation, resolved. */
export interface SchemaResolution extends Resolution {
  readonly top: ResolvedSetting;
  readonly notices: readonly ResolvedNotice[];
  /** The schemas' outputs, joined. Throws a `BindingError` that lists the problems of them all. */
  bind(options?: ResolvedBindOptions): unknown;
}

/** Resolves layers by some schemas, with Node's habits. */
export interface SchemaResolver {
  /** All that the schemas take; `undefined` if there is one, and it cannot describe its input. */
  readonly root: SchemaPart | undefined;
  /** Makes what one builder's `Resolver` needs. It reuses what has not changed since an earlier generation. */
  start(options: HabitOptions): {
    resolve(layers: readonly LayerKeys[], config: ConfigurationSnapshot): SchemaResolution;
    /** Whether a top-level key, and all under it, is written just as the schemas have it, or is none of theirs. */
    keepsNames(node: ConfigurationNode): boolean;
  };
}

/** A schema, and what errors call it. */
export interface NamedSchema {
  readonly name: string;
  readonly schema: StandardSchemaV1;
}

interface Part extends NamedSchema {
  readonly shape: Shape;
  readonly habits: Habits;
}

function settingOf(trace: Trace): ResolvedSetting {
  const { key, value, transforms } = trace.setting;
  const child = (name: string) => {
    const found = trace.children.get(name);
    return found && settingOf(found);
  };
  return { key, input: value, transforms, child };
}

/** Gives the error of a text with too many keys its place, which only the layer knows. */
function located(error: unknown, layers: readonly LayerKeys[]): unknown {
  const saying = errorField(error, "saying") as Saying | undefined;
  if (!saying) return error;
  const { code, message, key } = error as ConfigurationError;
  const { provider } = layers.findLast(({ tree }) => tree.firstLayer <= saying.node.valueLayer) ?? {};
  const location = provider?.locate?.(layerKeyOf(saying) ?? "");
  const place = describeOrigin({ provider: provider?.name, location });
  return new ConfigurationError(code, `${place}: ${message}`, { key, source: provider?.name, location });
}

class Generation implements SchemaResolution {
  readonly notices: ResolvedNotice[] = [];
  readonly #said: readonly Saying[];
  #unused: Reading | undefined;
  #trace: Trace | undefined;

  constructor(
    readonly whole: Pick<Part, "shape" | "habits">,
    readonly parts: readonly Part[],
    layers: readonly LayerKeys[],
    readonly config: ConfigurationSnapshot,
  ) {
    this.#said = layers.map(sayingOfLayer);
    try {
      this.#unused = this.#read(whole);
    } catch (error) {
      throw located(error, layers);
    }
    for (const { kind, key = "" } of this.#unused.findings) {
      if (kind === "ignored text" || kind === "ignored keys" || kind === "deprecated") this.notices.push({ kind, key });
    }
  }

  #read({ shape, habits }: Pick<Part, "shape" | "habits">): Reading {
    return read(shape, this.#said, { habits, keepTypes: true });
  }

  #traceOf(part: Pick<Part, "shape" | "habits">): Trace {
    const options = { habits: part.habits, keepTypes: true };
    return new Trace(this.#read(part).top, { config: this.config, options, path: undefined });
  }

  get #top(): Trace {
    this.#trace ??= this.#traceOf(this.whole);
    return this.#trace;
  }

  get top(): ResolvedSetting {
    return settingOf(this.#top);
  }

  tree(): ConfigurationNode {
    const top = new Setting("", "", this.whole.shape, this.#said, "required", undefined);
    return keysOf(top, this.whole.habits) ?? createKey({ key: "", topLayer: 0 });
  }

  trace(key: string): ReturnType<Resolution["trace"]> {
    return traceKey(this.#top, key.split(":"));
  }

  #bindPart(part: Part, index: number, { describeMissing, prepare, skipValidation }: ResolvedBindOptions): unknown {
    const reading = (part.shape === this.whole.shape && this.#unused) || this.#read(part);
    this.#unused = undefined;
    const step: HabitStep = {
      section: this.config,
      describeMissing,
      keepTypes: true,
      habits: part.habits,
      layers: this.#said,
      reading,
      prepare: prepare && ((input) => prepare(input, index)),
    };
    try {
      return bindInSteps(part.schema, { steps: [step], finish: (output) => withDefaults(output, reading.findings) });
    } catch (error) {
      if (!skipValidation || !(error instanceof BindingError)) throw error;
      return outputDespiteProblems(this.#traceOf(part));
    }
  }

  #conflict(path: readonly string[], first: Part, second: Part): BindingIssue {
    const key = path.join(":");
    const message = `comes out as one value in ${first.name} and as another in ${second.name}; give it one type and one default`;
    return { code: "INVALID_VALUE", key, message, ...originOf(this.config, key) };
  }

  bind(options: ResolvedBindOptions = {}): unknown {
    const { parts } = this;
    if (parts.length === 1) return this.#bindPart(parts[0] as Part, 0, options);
    const errors: BindingError[] = [];
    const outputs = parts.map((part, index) => {
      try {
        return this.#bindPart(part, index, options);
      } catch (error) {
        if (!(error instanceof BindingError)) throw error;
        errors.push(error);
        return undefined;
      }
    });
    const issues = errors.flatMap((error) => error.issues);
    for (const [index, second] of options.skipValidation ? [] : parts.entries()) {
      for (const [earlier, first] of parts.slice(0, index).entries()) {
        joinOutputs(outputs[earlier], outputs[index], (path) => issues.push(this.#conflict(path, first, second)));
      }
    }
    if (!issues.length) return outputs.reduce((a, b) => joinOutputs(a, b, () => {}));
    const distinct = new Map(issues.map((issue) => [`${issue.key}\n${issue.message}`, issue]));
    throw new BindingError([...distinct.values()], [...new Set(errors.flatMap((error) => error.notes))]);
  }
}

function namesProperty(shape: Shape, key: string): boolean {
  const actual = resolved(shape);
  return actual.kind === "section" && actual.byFoldedName.has(foldKey(key));
}

/** Resolves layers by one schema, or by several that each take their own part of them. */
export function createResolver(schemas: readonly NamedSchema[]): SchemaResolver {
  const shapes = schemas.map(({ schema }) => shapeOfSchema(schema));
  const transforms = shapes.length > 1 && shapes.some((each) => factsOf(each).transforms);
  const joined = shapes.reduce(joinShapes);
  const shape = transforms ? withNotes(joined, { transforms }) : joined;
  const defaults = new Defaults();
  return {
    root: schemas.length > 1 ? partOfShape(shape) : describeSchema((schemas[0] as NamedSchema).schema),
    start(options) {
      const habits: Habits = { ...options, defaults, openedJson: new WeakMap(), known: new WeakMap() };
      // To each of several schemas, the others' settings are another program's.
      const isForeign: Habits["isForeign"] = (key, kinds) => namesProperty(shape, key) || options.isForeign(key, kinds);
      const own = schemas.length > 1 ? { ...habits, isForeign } : habits;
      const parts = schemas.map((named, index) => ({ ...named, shape: shapes[index] as Shape, habits: own }));
      return {
        resolve: (layers, config) => new Generation({ shape, habits }, parts, layers, config),
        keepsNames: (node) => keepsNames(shape, node, habits.known),
      };
    },
  };
}
