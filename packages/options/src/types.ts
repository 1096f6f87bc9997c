/// <reference lib="esnext.disposable" preserve="true" />
import type { StandardSchemaV1 } from "@standard-schema/spec";

/** What options are made from: a schema, or a class whose fields hold the defaults. */
export type OptionsType = StandardSchemaV1 | (new () => object);

type Opaque = Date | URL | RegExp | ArrayBufferView | ((...parameters: never[]) => unknown);
type Primitive = string | number | boolean | bigint | symbol | null | undefined;

// Mapping an object with private members would make it unassignable to its own class.
type HasPrivates<T> = { [Key in keyof T]: T[Key] } extends T ? false : true;

type HasMethods<T> = [Extract<T[keyof T], (...parameters: never[]) => unknown>] extends [never] ? false : true;

/** `T`, read-only at every level down to any object with methods. */
export type Frozen<T> = T extends Primitive | Opaque
  ? T
  : T extends ReadonlyMap<infer Key, infer Value>
    ? ReadonlyMap<Key, Frozen<Value>>
    : T extends ReadonlySet<infer Item>
      ? ReadonlySet<Item>
      : T extends readonly unknown[]
        ? { readonly [Key in keyof T]: Frozen<T[Key]> }
        : T extends object
          ? HasPrivates<T> extends true
            ? T
            : HasMethods<T> extends true
              ? Readonly<T>
              : { readonly [Key in keyof T]: Frozen<T[Key]> }
          : T;

/** A schema's input before it is checked: any property may still be missing. */
export type Draft<T> = T extends Primitive | Opaque
  ? T
  : T extends readonly unknown[]
    ? { [Key in keyof T]: Draft<T[Key]> }
    : T extends object
      ? { -readonly [Key in keyof T]?: Draft<T[Key]> }
      : T;

/** What configure steps edit. */
export type OptionsInput<Type extends OptionsType> = Type extends StandardSchemaV1
  ? Draft<NonNullable<StandardSchemaV1.InferInput<Type>>>
  : OptionsOutput<Type>;

/** What the schema gives, or the class's instance. */
export type OptionsOutput<Type extends OptionsType> = Type extends StandardSchemaV1
  ? StandardSchemaV1.InferOutput<Type>
  : Type extends new () => infer Instance
    ? Instance
    : never;

/**
 * Returns its failures: a message or a list of them. Nothing, or an empty list, accepts the value.
 * `More` is `[ConfigurationSnapshot]` for one that reads the candidate configuration.
 */
export type OptionsValidator<T, More extends unknown[] = []> = (
  value: Frozen<T>,
  name: string,
  ...more: More
) => string | readonly string[] | undefined;

/** The options of one generation. They never change. */
export interface OptionsSnapshot<T> {
  /** The value of the default name, `""`. */
  readonly value: Frozen<T>;
  /** The names that have steps of their own or come from `bindEach`. */
  readonly names: readonly string[];
  /** The value of a name. One that is not in `names` gets the defaults and the `All` steps. */
  get(name: string): Frozen<T>;
}

/** The newest options. `Absent` is `undefined` when names can come and go. */
export interface OptionsMonitor<T, Absent = never> {
  /** The value of the default name, `""`. */
  readonly currentValue: Frozen<T>;
  /** The names that have steps of their own or come from `bindEach`. */
  readonly names: readonly string[];
  /** The value of a name. One that is not in `names` gets the defaults and the `All` steps. */
  get(name: string): Frozen<T>;
  /** Calls the listener once for each name whose value changed. Returns an unsubscriber. */
  onChange(listener: (next: Frozen<T> | Absent, previous: Frozen<T> | Absent, name: string) => unknown): () => void;
  /** Runs a name's steps again, or every name's, and tells listeners of changes. If that throws, nothing changes. */
  invalidate(name?: string): void;
}

/** Typed, validated and frozen options. */
export interface Options<T, Absent = never> extends Disposable {
  /** The value of the default name when the options were built. */
  readonly value: Frozen<T>;
  readonly monitor: OptionsMonitor<T, Absent>;
  /** The options as they were when the enclosing `runInScope` began or, outside a scope, as they are now. */
  snapshot(): OptionsSnapshot<T>;
  /** Stops following and validating the configuration. Reads keep giving the last values. */
  dispose(): void;
}
