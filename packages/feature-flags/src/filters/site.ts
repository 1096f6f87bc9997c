import type { Condition } from "../evaluation.js";
import type { Part } from "../part.js";

/** One entry of a flag's list of filters. */
export interface FilterSite {
  readonly entry: Part;
  readonly name: Part;
  readonly parameters: Part | undefined;
  /** The flag's name, in the spelling that is hashed. */
  readonly flag: string;
  readonly ignoreCase: boolean;
}

/** Reads an entry's parameters, noting their problems, and returns its test. */
export type FilterCompiler = (site: FilterSite) => Condition;
