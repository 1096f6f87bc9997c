import { type ConfigurationBuilder, foldKey, quote } from "@confstack/core";
import { entriesOfVariable, type VariableNameOptions } from "@confstack/env-vars";
import { addFile, type FileFormat, type FileOptions } from "@confstack/file";
import { readVariables, type Variable } from "./reader.js";

/** Options of `addDotenvFile`. */
export interface DotenvOptions extends FileOptions, VariableNameOptions {}

function dotenvFormat(naming: VariableNameOptions): FileFormat {
  return (text, context) => {
    const data = new Map<string, string>();
    const writers = new Map<string, Variable>();
    for (const variable of readVariables(text, context)) {
      for (const [key, value] of entriesOfVariable(variable.name, variable.value, naming)) {
        const folded = foldKey(key);
        const earlier = writers.get(folded);
        // A repeat that agrees loses nothing. Files often set both HTTP_PROXY and http_proxy.
        if (earlier?.value === variable.value) continue;
        if (earlier) {
          const reason = `key ${quote(key)} is a duplicate (keys match without case). Remove one.`;
          context.fail(variable.offset, reason, { code: "DUPLICATE_KEY", key });
        }
        writers.set(folded, variable);
        context.mark?.(key, variable.offset);
        data.set(key, value);
      }
    }
    return data;
  };
}

/** Adds a .env file, without touching `process.env`. `__` nests: `Smtp__Port` sets `Smtp:Port`. */
export function addDotenvFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  path: string | URL = ".env",
  options: DotenvOptions = {},
): Builder {
  return addFile(builder, path, dotenvFormat(options), options);
}
