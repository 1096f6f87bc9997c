/// <reference lib="esnext.disposable" preserve="true" />
import type { ConfigurationError, ConfigurationRoot } from "@confstack/core";
import type { Environment } from "@confstack/defaults";
import type { Draft, Frozen, Options } from "@confstack/options";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { OptionsForKeys } from "./options.js";
import type { Resource, ResourceOptions } from "./resource.js";
import type { DefinitionTools } from "./tools-contract.js";

type Leaf = string | number | boolean | bigint | null | undefined | Date | URL | ((...parameters: never[]) => unknown);

type KeyAndBelow<Name extends string, T, Depth extends unknown[]> = Name | `${Name}:${KeysOf<T, [...Depth, unknown]>}`;

// A schema that contains itself has no last key, so whatever lies deeper than this goes unchecked.
type KeysOf<T, Depth extends unknown[] = []> = unknown extends T
  ? string
  : T extends Leaf
    ? never
    : Depth["length"] extends 6
      ? string
      : T extends readonly (infer Item)[]
        ? KeyAndBelow<`${number}` | "*", Item, Depth>
        : {
            [Name in keyof T]-?: Name extends string | number ? KeyAndBelow<`${Name}`, T[Name], Depth> : never;
          }[keyof T];

/** The keys of a schema, such as `"smtp:host"`. */
export type SettingKey<Schema extends StandardSchemaV1> = KeysOf<StandardSchemaV1.InferInput<Schema>> & string;

/** Options of `defineSettings`, `load` and `loadAsync`. */
export type SettingsOptions<Schema extends StandardSchemaV1 = StandardSchemaV1> = OptionsForKeys<SettingKey<Schema>>;

/** Typed, validated and live settings. Printing them, or any object in `current`, masks the secrets. */
export interface Settings<T, Flags = unknown> extends Disposable, AsyncDisposable {
  /** The newest valid settings or, inside `runInScope`, those of the moment when the scope began. */
  readonly current: Frozen<T>;
  /** Calls the listener after each change. Returns an unsubscriber. */
  onChange(listener: (next: Frozen<T>, previous: Frozen<T>) => unknown): () => void;
  /** Calls the listener only when the selected part changes. Returns an unsubscriber. */
  onChange<Part>(select: (settings: Frozen<T>) => Part, listener: (next: Part, previous: Part) => unknown): () => void;
  /** Hears of rejected edits, failed reloads and failed listeners, which are otherwise warnings. Returns an unsubscriber. */
  onError(listener: (error: ConfigurationError) => unknown): () => void;
  /** Builds a thing, such as a pool, from a part of the settings, and replaces it when that part changes. */
  resource<Part, Thing>(
    select: (settings: Frozen<T>) => Part,
    options: ResourceOptions<Part, Thing>,
  ): Promise<Resource<Thing>>;
  /** The feature flags of the `flags` option. */
  readonly flags: Flags;
  /** A copy of `current` with `***` for each secret. */
  redacted(): Record<string, unknown>;
  /** Where the secrets are in `current`, as pino's `redact` takes them. */
  readonly secretPaths: string[];
  /** The configuration under the settings, for `explain`, `status` and `save`. */
  readonly config: ConfigurationRoot;
  /** The same settings as options. */
  readonly options: Options<T>;
  /** The environment whose files were read. */
  readonly environment: Environment;
  /** Stops watching and releases the sources. `current` keeps its last value. */
  dispose(): Promise<void>;
}

/** A schema with its options. It has read nothing yet. */
export interface SettingsDefinition<Schema extends StandardSchemaV1 = StandardSchemaV1, Flags = unknown> {
  /** Reads every layer, and throws one error that lists every problem. The options override the definition's. */
  load(options?: SettingsOptions<Schema>): Settings<StandardSchemaV1.InferOutput<Schema>, Flags>;
  /** As `load`, for stores and other asynchronous sources. */
  loadAsync(
    options?: SettingsOptions<Schema> & { readonly signal?: AbortSignal },
  ): Promise<Settings<StandardSchemaV1.InferOutput<Schema>, Flags>>;
  /** Settings made of the schema's defaults and these values, and of nothing from the machine. */
  forTest(values?: Draft<StandardSchemaV1.InferInput<Schema>>): Settings<StandardSchemaV1.InferOutput<Schema>, Flags>;
  /** For the `confstack` command and other tools. */
  readonly "~confstack": DefinitionTools;
}

/** The type of what a definition's `load` gives. */
export type InferSettings<Definition extends { load(): unknown }> = ReturnType<Definition["load"]>;
