import type { ConfigurationNode, ConfigurationSnapshot, LayerKeys } from "./configuration.js";

/** One layer's word on a resolved key. */
export interface KeyOrigin {
  /** The layer's precedence. A value that no layer wrote, such as a default, is credited to the lowest. */
  readonly layer: number;
  /** The key in that layer or, for a part of a value's text, the key that holds the text. */
  readonly key: string;
  readonly isInText: boolean;
  readonly value: string | undefined;
  readonly wins: boolean;
}

/** What a resolver made of one generation. Nothing is asked of it until someone reads the configuration. */
export interface Resolution {
  /** The tree that `get` and all other reads see, made of the layers' nodes and of `createKey`'s. */
  tree(): ConfigurationNode;
  /** The tree's name for a key and what wrote it, highest first; `undefined` for a key that it took over as it was. */
  trace(key: string): { readonly key: string; readonly origins: readonly KeyOrigin[] } | undefined;
}

/** Merges layers in place of the core, by knowing what each key is meant to be. `defineSettings` is built on one. */
export interface Resolver {
  /** Gets the layers after `mapKey` and the transforms. `snapshot` cannot be read until this has returned. */
  resolve(layers: readonly LayerKeys[], snapshot: ConfigurationSnapshot): Resolution;
  /** Whether `mapKey` would change nothing at or under one of a layer's top-level keys, and so need not be asked. */
  keepsNames?(node: ConfigurationNode): boolean;
  /** `true` masks a key, and `false` says that it only looks secret. */
  isSecret?(key: string): boolean | undefined;
}
