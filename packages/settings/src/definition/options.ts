import type { ConfigurationRoot, Location } from "@confstack/core";
import type { DefaultBuilder, DefaultBuilderOptions } from "@confstack/defaults";

/** The options of `createDefaultBuilder` that the schema decides here. */
type Decided = "mapKey" | "resolver" | "typeOf" | "secretFiles" | "findEnvironment" | "addFiles";

/** A definition of feature flags. */
export interface FlagsOption<Flags> {
  bind(config: ConfigurationRoot, options: Pick<OptionsForKeys, "onWarning">): Flags;
}

/** Something that does not stop the settings from loading, but may not be what was meant. It holds no value. */
export interface SettingsWarning {
  readonly code: string;
  /** Whole, with the place and the key. */
  readonly message: string;
  readonly key?: string;
  readonly location?: Location;
}

/** Options of `defineSettings`, for a schema with these keys. In a key, `*` stands for any item of a list or record. */
export interface OptionsForKeys<Key extends string = string> extends Omit<DefaultBuilderOptions, Decided> {
  /** `"replace"` (the default): a later list wins whole, and `null` clears a section. `"merge"` is .NET's rule. */
  readonly arrays?: "merge" | "replace";
  /** More variable names for a setting, without `envPrefix`. Errors and generated files show the first. */
  readonly variables?: { readonly [K in Key]?: string | readonly string[] };
  /** Settings and sections to mask beside those that look secret. */
  readonly secrets?: readonly Key[];
  /** Old variables and keys, each with the setting that it now is. They work, and warn. */
  readonly renamed?: Readonly<Record<string, Key>>;
  /** Optional settings that an environment must have, by its name in any letter case. */
  readonly requiredIn?: Readonly<Record<string, readonly Key[]>>;
  /** Settings that keep their first value in `current`. `pendingRestart` lists those that have changed since. */
  readonly restartRequired?: readonly Key[];
  /** Folders whose appsettings and .env files lie beneath the app's own, lowest first. Relative to `basePath`. */
  readonly inheritFrom?: string | readonly string[];
  /** For builds without secrets: nothing is refused, and a missing setting is `undefined`. */
  readonly skipValidation?: boolean;
  /** `false` turns `NAME_FILE` off. */
  readonly secretFiles?: boolean;
  /** Hears of each warning once, at load and at reloads. Default: `console.warn`. */
  readonly onWarning?: (warning: SettingsWarning) => void;
  /** What `defineFlags` returns. It gives `settings.flags`. */
  readonly flags?: FlagsOption<unknown>;
  /** Adds mounts, stores and other formats: above the files, below variables and arguments. */
  readonly sources?: (builder: DefaultBuilder) => unknown;
}

/** The options that say something about keys, which a definition takes over from those that it extends. */
export type KeyOptions = Pick<
  OptionsForKeys,
  "variables" | "secrets" | "renamed" | "requiredIn" | "restartRequired"
> & {
  readonly public?: readonly string[];
};
