import { looksSecret } from "@confstack/core";
import { openAll } from "./cascade.js";
import { toDocument } from "./document.js";
import type { DotenvOptions } from "./options.js";
import { entriesOf, resolveVariables } from "./variables.js";

/** Options of `readDotenvFiles`. */
export interface ReadDotenvOptions extends DotenvOptions {
  /** The folder that relative paths start from. Default: the working directory. */
  readonly basePath?: string;
  /** Gives only these variables, so that a reference in another line cannot fail. Default: all. */
  readonly names?: readonly string[];
}

/** A variable of a .env file. */
export interface DotenvVariable {
  readonly value: string;
  /** Whether to mask it: for its name, its text or what it was built from. */
  readonly secret: boolean;
  readonly file: string;
  readonly line: number;
}

/**
 * Reads a cascade once, outside a builder, and gives the winning line of each name as written.
 * Real variables fill references, but replace no line. `prefix` and `mapName` leave no line out.
 */
export function readDotenvFiles(
  paths: readonly (string | URL)[],
  options: ReadDotenvOptions = {},
): Map<string, DotenvVariable> {
  const { basePath = process.cwd(), names } = options;
  // Nothing is watched, so there is no later error to report.
  const { files, reader } = openAll(paths, { ...options, reloadOnChange: false }, { basePath, reportError() {} });
  const documents = files.map((file) => toDocument(file.name, file.read()));
  const variablesOf = resolveVariables(documents, options, reader, (name) => !names || names.includes(name));
  const found = new Map<string, DotenvVariable>();
  for (const document of documents) {
    const variables = variablesOf(document);
    // Refuses the repeats that a provider would.
    entriesOf(document, variables, { repeats: options.repeats });
    for (const { name, value, secret, assignment } of variables) {
      const { file = document.name, line = 0 } = document.locate(assignment) ?? {};
      const isSecret = secret || !!options.secret || !!options.isSecret?.(name, value) || looksSecret(name, value);
      found.set(name, { value, secret: isSecret, file, line });
    }
  }
  return found;
}
