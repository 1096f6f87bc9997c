import type { ConfigurationBuilder } from "@confstack/core";

/** Keys, with `:` between segments, and their values. No key is the parent of another. */
export type Entries = ReadonlyMap<string, string>;

/** One real store, such as a temporary file or a table, set up for one test. */
export interface ProviderFixture {
  /** Adds the provider under test to the builder. With `reload: "automatic"`, turn its watching on. */
  add(builder: ConfigurationBuilder): unknown;
  /** Replaces all that the store holds, and ends any breakage. Needed unless `reload` is `"never"`. */
  write?(entries: Entries): unknown;
  /** Makes loads fail until the next `write`, say by corrupting a file. Needed if `breakable`. */
  break?(): unknown;
  /** Removes the store. */
  dispose?(): unknown;
}

/** A provider under test, and which of the optional abilities it claims. */
export interface ProviderContract {
  /** Sets up a fresh store that holds the entries. Called inside each test. */
  create(entries: Entries): ProviderFixture | Promise<ProviderFixture>;
  /** Whether a changed store shows by itself, at `reloadAsync()`, or never because the data is fixed. */
  readonly reload: "automatic" | "explicit" | "never";
  /** Whether the fixture has `break`. */
  readonly breakable?: boolean;
  /** Whether the provider says where each key was written. */
  readonly locates?: boolean;
  /** Whether the provider marks all of its values secret. */
  readonly secret?: boolean;
  /** Leaves out awkward entries that the store has no way to write, such as a newline in an INI value. */
  canHold?(key: string, value: string): boolean;
}
