import { type ConfigurationBuilder, type ConfigurationProvider, foldKey } from "@confstack/core";
import { entriesOfVariable, type VariableNameOptions } from "./names.js";

export { entriesOfVariable, type VariableNameOptions } from "./names.js";

/** Options of `addEnvironmentVariables`. */
export interface EnvironmentVariablesOptions extends VariableNameOptions {
  /** The variables to read, at every load. Default: `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

function createProvider(options: EnvironmentVariablesOptions): ConfigurationProvider {
  const { prefix = "" } = options;
  const provider: ConfigurationProvider = {
    name: prefix ? `environment variables ${prefix}*` : "environment variables",
    load() {
      const env = options.env ?? process.env;
      const found = new Map<string, { key: string; value: string; variable: string }>();
      // Names such as http_proxy and HTTP_PROXY collide. Sorting makes the winner the same on every run.
      for (const variable of Object.keys(env).sort()) {
        const text = env[variable];
        if (text === undefined) continue;
        for (const [key, value] of entriesOfVariable(variable, text, options)) {
          found.set(foldKey(key), { key, value, variable });
        }
      }
      provider.locate = (key) => {
        const entry = found.get(foldKey(key));
        return entry && { variable: entry.variable };
      };
      return new Map(Array.from(found.values(), ({ key, value }) => [key, value]));
    },
    variableFor(key) {
      const variable = (prefix + key).replaceAll(":", "__");
      // mapName cannot be run backwards, so advise only a name that really leads to this key.
      const [entry] = entriesOfVariable(variable, "", options);
      return entry && foldKey(entry[0]) === foldKey(key) ? variable : undefined;
    },
  };
  return provider;
}

/** Adds environment variables. `__` nests: `Smtp__Port` sets `Smtp:Port`. */
export function addEnvironmentVariables<Builder extends ConfigurationBuilder>(
  builder: Builder,
  options: EnvironmentVariablesOptions = {},
): Builder {
  return builder.add({ build: () => createProvider(options) });
}
