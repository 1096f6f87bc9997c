import type { SchemaPart } from "@confstack/binder";
import type { ConfigurationRoot, ConfigurationSnapshot, Location } from "@confstack/core";
import type { DefaultBuilder, Environment } from "@confstack/defaults";
import type { DotenvVariable } from "@confstack/dotenv";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { KeyOptions, OptionsForKeys, SettingsWarning } from "./options.js";

/** Options of `inspect`. */
export interface InspectOptions extends OptionsForKeys {
  /** Default: true. */
  readonly decrypt?: boolean;
  /** Default: false. */
  readonly watch?: boolean;
  /** Adds sources above the definition's own. */
  readonly moreSources?: (builder: DefaultBuilder) => unknown;
}

/** A key that names no setting. */
export interface UnreadKey {
  readonly key: string;
  /** `"file"` also stands for mounts and stores. */
  readonly kind: "file" | "dotenv" | "variable";
  readonly provider: string;
  readonly location?: Location;
  /** The key of the setting that it is nearly a name of. */
  readonly meant?: string;
}

/** A variable or a line that is blank, and so leaves a setting to the layers below. */
export interface Blank {
  readonly key: string;
  readonly variable: string;
  readonly location: Location;
}

/** A definition's layers, loaded but not validated. */
export interface Inspection {
  /** Its lowest provider is `schema defaults`. The caller disposes it. */
  readonly config: ConfigurationRoot;
  readonly environment: Environment;
  readonly basePath: string;
  /** The typed value of a generation, by default the current one. Throws what `load` would. */
  bind(generation?: ConfigurationSnapshot): unknown;
  /** The lines of the .env files that win, by name as written: expanded, and not decrypted. */
  dotenvVariables(): Map<string, DotenvVariable>;
  unreadKeys(): UnreadKey[];
  /** What `onWarning` would hear at load. */
  warnings?(): SettingsWarning[];
  blanks?(): Blank[];
}

/** What a definition tells tools. It has a version, because the tool and the app may come from different releases. */
export interface DefinitionTools {
  readonly version: 1;
  readonly schema: StandardSchemaV1;
  /** The definitions that it is made of, each with its own options: those that it extends, then itself. */
  readonly members?: readonly { readonly schema: StandardSchemaV1; readonly options: KeyOptions }[];
  /** The options of all its members, joined. The names of `requiredIn` are in upper case. */
  readonly keyOptions?: KeyOptions;
  /** What all its members take. `undefined` if the schema cannot describe its input. */
  readonly root: SchemaPart | undefined;
  readonly envPrefix: string | undefined;
  /** The `flags` option. */
  readonly flags?: OptionsForKeys["flags"];
  /** The variables that would set a key, the usual one first. */
  variablesFor(key: string): string[];
  /** The schema's key for a key in any spelling, or for a variable's name. */
  keyFor(name: string): string | undefined;
  /** Whether text under a key is secret, by the `secrets` option or by its name, or as JSON that holds such a key. */
  isSecret(key: string): boolean;
  inspect(options?: InspectOptions): Promise<Inspection>;
}
