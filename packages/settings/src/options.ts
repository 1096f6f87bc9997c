import type { ConfigurationRoot } from "@confstack/core";
import type { DefaultBuilder, DefaultBuilderOptions } from "@confstack/defaults";

/** The options of `createDefaultBuilder` that the schema decides here. */
type Decided = "mapKey" | "typeOf" | "secretFiles" | "findEnvironment";

/** A definition of feature flags. */
export interface FlagsOption<Flags> {
  bind(config: ConfigurationRoot): Flags;
}

/** Options of `defineSettings`, for a schema with these keys. */
export interface OptionsForKeys<Key extends string = string> extends Omit<DefaultBuilderOptions, Decided> {
  /** `"replace"` (the default): a later list wins whole, and `null` clears a section. `"merge"` is .NET's rule. */
  readonly arrays?: "merge" | "replace";
  /** More variable names for a setting, without `envPrefix`. Errors and generated files show the first. */
  readonly variables?: { readonly [K in Key]?: string | readonly string[] };
  /** Settings and sections to mask beside those that look secret. `*` stands for any item of a list or record. */
  readonly secrets?: readonly Key[];
  /** What `defineFlags` returns. It gives `settings.flags`. */
  readonly flags?: FlagsOption<unknown>;
  /** Adds mounts, stores and other formats: above the files, below variables and arguments. */
  readonly sources?: (builder: DefaultBuilder) => unknown;
}
