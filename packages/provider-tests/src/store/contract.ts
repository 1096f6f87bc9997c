import type { ConfigurationBuilder } from "@confstack/core";
import type { Entries } from "../contract.js";

/** Stands between a store and its clients, and breaks their connection on demand. `startProxy` gives one. */
export interface Faults {
  /** `"reset"` cuts every connection, `"hang"` leaves requests unanswered, and no argument ends either. */
  setFault(fault?: "reset" | "hang"): unknown;
  /** Whether a request has been left unanswered. */
  isHanging(): boolean;
}

/** One selection of a running store, such as a folder or a table, set up for one test. */
export interface StoreFixture<Options> extends Faults {
  /** What the provider needs to find it. The suite adds options that every store takes, such as `timeout`. */
  readonly options: Options;
  /** Replaces all that the store holds. It must work during a fault. */
  write(entries: Entries): unknown;
  /** Passwords and tokens among the options, which no error or status may show. */
  readonly credentials?: readonly string[];
  /**
   * The source of an ES module that builds `const config` from this store, with these further options.
   * With it, the suite checks in a child process that the provider lets a program end.
   */
  script?(options: object): string;
  /** Removes the selection. */
  dispose?(): unknown;
}

/** A provider built on `addRemote`, and which of the optional abilities it claims. */
export interface StoreContract<Options extends object> {
  /** The provider's `addX` function. */
  add(builder: ConfigurationBuilder, options: Options | (() => Options)): unknown;
  /** Sets up a fresh selection that holds the entries. Called inside each test. */
  create(entries: Entries): StoreFixture<Options> | Promise<StoreFixture<Options>>;
  /** Whether the provider serves `config.save`. */
  readonly saves?: boolean;
  /** The folder from which `script` resolves its imports. Default: the working directory. */
  readonly directory?: string;
}
