import type { ConfigurationNode, KeyMapper } from "@confstack/core";
import type { Defaults } from "./defaults.js";
import type { KnownValues } from "./known.js";

/** What the owner of a schema's layers decides. */
export interface HabitOptions {
  /** Whether a `null` in JSON text takes the place of all that lower layers have. */
  readonly clearsByNull: boolean;
  /** The most keys that all texts together may hold. */
  readonly maxKeys: number;
  /** Names the keys in JSON text, as the layers' own keys were named. */
  readonly mapKey: KeyMapper;
  /** Whether a top-level key that names no property is another program's. `kinds` are those of its layers. */
  isForeign(key: string, kinds: readonly (string | undefined)[]): boolean;
}

/**
 * Node's habits, with what they remember from one generation to the next. Without them, .NET's rules hold.
 * With them: defaults lie under the layers, `{}` is a section, the text `null` is a `null`, `a=1,b=2` is a record,
 * a record keeps the order of writing, and a flat name overrides the entry that it spells.
 */
export interface Habits extends HabitOptions {
  readonly defaults: Defaults;
  readonly openedJson: WeakMap<ConfigurationNode, ConfigurationNode | undefined>;
  readonly known: KnownValues;
}
