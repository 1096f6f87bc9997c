/// <reference lib="esnext.disposable" preserve="true" />
import type { ConfigurationError, ConfigurationRoot } from "@confstack/core";
import type { Environment } from "@confstack/defaults";
import type { Draft, Frozen, Options } from "@confstack/options";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Resource, ResourceOptions } from "../live/resource.js";
import type { OptionsForKeys } from "./options.js";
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
export interface Settings<T, Flags = unknown, Public = unknown> extends Disposable, AsyncDisposable {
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
  /** The settings of the `public` option alone, as plain data. */
  readonly public: Frozen<Public>;
  /** The keys of the `restartRequired` option that have been edited since the start. */
  readonly pendingRestart: readonly string[];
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

/** What `forTest` gives. */
export interface TestSettings<T, Input, Flags = unknown, Public = unknown> extends Settings<T, Flags, Public> {
  /** Changes several values as one edit. If the result is not valid, it throws and changes nothing. */
  update(values: Draft<Input>): void;
}

type Input<Schema extends StandardSchemaV1> = StandardSchemaV1.InferInput<Schema>;
type Output<Schema extends StandardSchemaV1> = StandardSchemaV1.InferOutput<Schema>;

type Head<Key> = Key extends `${infer Name}:${string}` ? Name : Key;
type Tail<Key, Name> = Key extends `${(Name & string) | "*"}:${infer Rest}` ? Rest : never;

/** The parts of a value at some keys. */
type Picked<T, Key> = [Key] extends [never]
  ? unknown
  : T extends Leaf
    ? T
    : T extends readonly (infer Item)[]
      ? "*" extends Key
        ? T
        : Picked<Item, Tail<Key, `${number}`>>[]
      : {
          [Name in keyof T as "*" extends Head<Key> ? Name : Name extends Head<Key> ? Name : never]: [
            Extract<Key, Name | "*">,
          ] extends [never]
            ? Picked<T[Name], Tail<Key, Name>>
            : T[Name];
        };

/** A schema with its options. It has read nothing yet. */
export interface SettingsDefinition<
  Schema extends StandardSchemaV1 = StandardSchemaV1,
  Flags = unknown,
  PublicKey extends string = never,
> {
  /** Reads every layer, and throws one error that lists every problem. The options override the definition's. */
  load(options?: SettingsOptions<Schema>): Settings<Output<Schema>, Flags, Picked<Output<Schema>, PublicKey>>;
  /** As `load`, for stores and other asynchronous sources. */
  loadAsync(
    options?: SettingsOptions<Schema> & { readonly signal?: AbortSignal },
  ): Promise<Settings<Output<Schema>, Flags, Picked<Output<Schema>, PublicKey>>>;
  /** Settings made of the schema's defaults and these values, and of nothing from the machine. */
  forTest(
    values?: Draft<Input<Schema>>,
  ): TestSettings<Output<Schema>, Input<Schema>, Flags, Picked<Output<Schema>, PublicKey>>;
  /** Only a type, for the definitions that extend this one. */
  readonly "~types"?: { readonly schema: Schema; readonly public: PublicKey };
  /** For the `confstack` command and other tools. */
  readonly "~confstack": DefinitionTools;
}

/** The type of what a definition's `load` gives. */
export type InferSettings<Definition extends { load(): unknown }> = ReturnType<Definition["load"]>;

/** Any definition. */
export interface Extendable {
  readonly "~confstack": DefinitionTools;
  readonly "~types"?: { readonly schema: StandardSchemaV1; readonly public: string };
}

type SchemaOf<Definition extends Extendable> = NonNullable<Definition["~types"]>["schema"];

export type PublicKeysOf<Definition extends Extendable> = Definition extends unknown
  ? NonNullable<Definition["~types"]>["public"]
  : never;

/** A schema with those of the definitions that it extends. */
export type Joined<Schema extends StandardSchemaV1, Extends> = Extends extends readonly [
  infer First extends Extendable,
  ...infer Rest,
]
  ? Joined<StandardSchemaV1<Input<Schema> & Input<SchemaOf<First>>, Output<Schema> & Output<SchemaOf<First>>>, Rest>
  : Schema;
