// Bundlers pick this entry through the "module" condition, because they cannot follow the lazy require of index.ts.
import parser from "yargs-parser";
import type * as entry from "./index.js";
import { commandLineSource } from "./source.js";

export const addCommandLine: typeof entry.addCommandLine = (builder, options) =>
  builder.add(commandLineSource(() => parser, options));
