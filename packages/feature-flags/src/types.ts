import type { BindingIssue } from "@confstack/binder";
import type { ConfigurationRoot, Location, PlainValue } from "@confstack/core";
import type { StandardSchemaV1 } from "@standard-schema/spec";

/** Who a flag is evaluated for. A context without a `userId` is an anonymous user. */
export interface FlagContext {
  readonly userId?: string | number | null | undefined;
  readonly groups?: readonly string[] | undefined;
  /** For filters of your own. */
  readonly attributes?: Readonly<Record<string, unknown>> | undefined;
}

/** A flag's default: on or off, or the schema of its variants' values with the value to fall back on. */
export type FlagDeclaration<Value = unknown> =
  boolean | { readonly schema: StandardSchemaV1<unknown, Value>; readonly default: NoInfer<Value> };

/** The flags that an app has, by name. */
export type FlagDeclarations = Readonly<Record<string, FlagDeclaration>>;

/** The type of a flag's variant values. */
export type VariantValue<Declaration> = Declaration extends { readonly schema: infer Schema extends StandardSchemaV1 }
  ? StandardSchemaV1.InferOutput<Schema>
  : undefined;

/** The variant that a user gets. */
export interface Variant<Value = unknown> {
  /** `undefined` if none is allocated. */
  readonly name: string | undefined;
  /** Frozen. It is the flag's default if there is no variant, or the variant has no value. */
  readonly value: Value;
}

/** Whether a filter lets a user in. It must be synchronous, and counts as `false` if it throws. */
export type FilterFunction<Parameters> = (
  parameters: Parameters,
  context: FlagContext | undefined,
  evaluation: { readonly flag: string; readonly now: Date },
) => boolean;

/** A filter of your own. With a schema its parameters are checked and converted at load; without, they are text. */
export type Filter<Parameters = unknown> =
  | FilterFunction<{ readonly [name: string]: PlainValue }>
  | { readonly schema: StandardSchemaV1<unknown, Parameters>; readonly evaluate: FilterFunction<NoInfer<Parameters>> };

/** Options of `defineFlags`. */
export interface FlagsOptions<Parameters = Record<string, unknown>> {
  /** By the name that the configuration uses. `Shop.Browser` also answers to `Browser`. */
  readonly filters?: { readonly [Name in keyof Parameters]: Filter<Parameters[Name]> };
  /** Compares and hashes users and groups without case. Default: false. */
  readonly ignoreCase?: boolean;
  /** The clock of time windows. Default: the system's. */
  readonly now?: () => Date;
}

/** A rule of a flag, and where it is written. A flag's default is written nowhere. */
export interface FlagRule {
  /** In words, such as `the user is inside the rollout of 25%`. */
  readonly rule: string;
  readonly key?: string;
  readonly provider?: string;
  readonly location?: Location;
}

/** A flag's answer, with the rule that turned it on or off. */
export interface FlagExplanation extends FlagRule {
  readonly enabled: boolean;
  readonly variant: string | undefined;
  /** The rule that chose the variant. */
  readonly allocation?: FlagRule;
}

/** Something about a flag that works, but may not be what was meant. */
export interface FlagWarning {
  readonly code: string;
  readonly message: string;
  readonly key?: string;
  readonly location?: Location;
}

/** Every flag's answer for one user. */
export type FlagAnswers<Declared> = {
  [Name in keyof Declared]: Declared[Name] extends boolean
    ? boolean
    : Variant<VariantValue<Declared[Name]>> & { readonly enabled: boolean };
};

/** Live flags. No evaluation throws. Without a context, each uses that of the enclosing `run`, if there is one. */
export interface Flags<Declared = FlagDeclarations> {
  isEnabled(name: keyof Declared & string, context?: FlagContext): boolean;
  variant<Name extends keyof Declared & string>(
    name: Name,
    context?: FlagContext,
  ): Variant<VariantValue<Declared[Name]>>;
  explain(name: keyof Declared & string, context?: FlagContext): FlagExplanation;
  /** The answers alone, with no rule and no list of users, to hand to a browser. */
  all(context?: FlagContext): FlagAnswers<Declared>;
  /** Hears which flags an edit changed. Time passing is no change. Returns an unsubscriber. */
  onChange(listener: (names: readonly (keyof Declared & string)[]) => unknown): () => void;
  /** Runs a function in which the context, the flags, the time and each random percentage stay fixed, across `await`. */
  run<Result>(context: FlagContext | undefined, work: () => Result): Result;
}

/** Options of a definition's `bind`. */
export interface BindFlagsOptions {
  /** Hears each warning once. Default: `console.warn`. */
  readonly onWarning?: ((warning: FlagWarning) => void) | undefined;
}

/** What a definition tells tools. It has a version, because the tool and the app may come from different releases. */
export interface FlagsTools {
  readonly version: 1;
  readonly declarations: FlagDeclarations;
  /** The app's own filters by name, each with the schema of its parameters if it has one. */
  readonly ownFilters: ReadonlyMap<string, StandardSchemaV1 | undefined>;
  /** The variable that overrides a flag. */
  variableFor(name: string): string;
  /** What `bind` would refuse and warn of. Names that are nearly those of declared flags are warned of too. */
  check(config: ConfigurationRoot): { issues: BindingIssue[]; warnings: FlagWarning[] };
}

/** What `defineFlags` returns. */
export interface FlagsDefinition<Declared = FlagDeclarations> {
  /**
   * Flags that follow a configuration until it is disposed. Throws a `BindingError` if a declared flag is invalid,
   * and makes the configuration refuse any such edit.
   */
  bind(config: ConfigurationRoot, options?: BindFlagsOptions): Flags<Declared>;
  /** Flags that read no configuration. A variant's value also turns its flag on. The rest have their defaults. */
  forTest(values?: { readonly [Name in keyof Declared]?: boolean | VariantValue<Declared[Name]> }): Flags<Declared>;
  readonly "~flags": FlagsTools;
}
