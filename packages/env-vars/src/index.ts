import {
  type BuildContext,
  type ConfigurationBuilder,
  ConfigurationError,
  type ConfigurationProvider,
  foldKey,
} from "@confstack/core";
import { entriesOfVariable } from "./names.js";
import type { SecretFileOptions } from "./secret-files.js";
import { createVariableReader, type Variable, type VariableOptions } from "./variable-reader.js";

export { entriesOfVariable, type VariableNameOptions } from "./names.js";
export { hasForeignFile, isForOtherTools } from "./other-programs.js";
export type { OpenedSecretFile, SecretFileOptions } from "./secret-files.js";
export { isSystemVariable } from "./system-variables.js";
export { createVariableReader, type Variable, type VariableOptions, type VariableReader } from "./variable-reader.js";

/** Options of `addEnvironmentVariables`. */
export interface EnvironmentVariablesOptions extends VariableOptions, SecretFileOptions {
  /** The variables to read, at every load. Default: `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

function listVariables({ env = process.env }: EnvironmentVariablesOptions): Variable[] {
  const variables: Variable[] = [];
  // Names such as http_proxy and HTTP_PROXY collide. Sorting makes the winner the same on every run.
  for (const name of Object.keys(env).sort()) {
    const value = env[name];
    if (value !== undefined && value !== null) variables.push({ name, value: String(value) });
  }
  return variables;
}

function createProvider(options: EnvironmentVariablesOptions, context: BuildContext): ConfigurationProvider {
  const { prefix = "" } = options;
  const reader = createVariableReader(options, context);
  const provider: ConfigurationProvider = {
    name: prefix ? `environment variables ${prefix}*` : "environment variables",
    kind: prefix ? "flat" : "environment",
    load() {
      const variables = reader.readFiles(reader.select(listVariables(options)), ({ name }) => ({ variable: name }));
      reader.finishLoad();
      const found = new Map<string, { key: string; value: string; variable: string; fromFile: boolean }>();
      for (const { name, value: text, source, fromFile } of variables) {
        for (const [key, value] of entriesOfVariable(name, text, options)) {
          found.set(foldKey(key), { key, value, variable: source.name, fromFile });
        }
      }
      provider.locate = (key) => {
        const entry = found.get(foldKey(key));
        return entry && { variable: entry.variable };
      };
      provider.isSecret = (key) => found.get(foldKey(key))?.fromFile === true;
      return new Map(Array.from(found.values(), ({ key, value }) => [key, value]));
    },
    variableFor(key) {
      const variable = (prefix + key).replaceAll(":", "__");
      // mapName cannot be run backwards, so advise only a name that really leads to this key.
      const [entry] = entriesOfVariable(variable, "", options);
      return entry && foldKey(entry[0]) === foldKey(key) ? variable : undefined;
    },
    keyFor: reader.keyFor,
    isStale: reader.isStale,
    ...(options.reloadOnChange && { getReloadToken: reader.getReloadToken, dispose: reader.dispose }),
  };
  return provider;
}

/** Adds environment variables. `__` nests: `Smtp__Port` sets `Smtp:Port`. */
export function addEnvironmentVariables<Builder extends ConfigurationBuilder>(
  builder: Builder,
  options: EnvironmentVariablesOptions = {},
): Builder {
  if (options.secretFiles && options.reloadOnChange && !options.openFile) {
    const message = "To watch secret files, import openFile from @confstack/file and pass it as the openFile option.";
    throw new ConfigurationError("INVALID_ARGUMENT", message);
  }
  return builder.add({ build: (context) => createProvider(options, context) });
}
