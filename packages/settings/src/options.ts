import type { DefaultBuilder, DefaultBuilderOptions } from "@confstack/defaults";

/** The options of `createDefaultBuilder` that the schema decides here. */
type Decided = "mapKey" | "typeOf" | "secretFiles" | "findEnvironment";

/** Options of `defineSettings`, for a schema with these keys. */
export interface OptionsForKeys<Key extends string = string> extends Omit<DefaultBuilderOptions, Decided> {
  /** `"replace"` (the default): a later list wins whole, and `null` clears a section. `"merge"` is .NET's rule. */
  readonly arrays?: "merge" | "replace";
  /** More variable names for a setting, without `envPrefix`. Errors and generated files show the first. */
  readonly variables?: { readonly [K in Key]?: string | readonly string[] };
  /** Settings and sections to mask beside those that look secret. `*` stands for any item of a list or record. */
  readonly secrets?: readonly Key[];
  /** Adds mounts, stores and other formats: above the files, below variables and arguments. */
  readonly sources?: (builder: DefaultBuilder) => unknown;
}
