import type { Definition } from "../definition.js";
import type { Content } from "./scalar.js";

/** The file to edit, and what is known of how the app reads it. */
export interface Job {
  /** As it was typed. */
  readonly name: string;
  readonly file: string;
  readonly encoding: string | undefined;
  readonly prefix: string | undefined;
  readonly definition: Definition | undefined;
}

export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** One value in a file. */
export interface Slot extends Content {
  /** The key that the value is authenticated under. */
  readonly key: string;
  /** Its name as written, in a .env file. */
  readonly variable?: string;
  /** Other keys that patterns may name it by, and that it may have been encrypted under. */
  readonly aliases?: readonly string[];
  /** Why the app would read something else if the value were encrypted. */
  readonly mustStayPlain?: string;
  origin(): string;
  looksSecret(): boolean;
  /** Throws CANNOT_EDIT if the content cannot be written there. */
  replace(content: Content): Replacement;
}

/** Finds the values in a file. `verify` reads the edited file as an app would, and throws unless only `changed` differs. */
export type FileEditor = (
  bytes: Uint8Array,
  decode: (bytes: Uint8Array) => string,
) => { readonly slots: readonly Slot[]; verify(edited: Uint8Array, changed: ReadonlyMap<Slot, string>): void };
