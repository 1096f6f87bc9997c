import {
  type BuildContext,
  type ChangeToken,
  ConfigurationError,
  describeOrigin,
  foldKey,
  type Location,
  looksSecret,
  printable,
  quote,
} from "@confstack/core";
import { entriesOfVariable, type VariableNameOptions } from "./names.js";
import { createSecretFiles, type SecretFileOptions } from "./secret-files.js";
import { findServiceLinks } from "./service-links.js";

/** Habits of Node programs and containers, for real variables and .env files alike. All are off by default. */
export interface VariableOptions extends VariableNameOptions {
  /** An empty value is not set, so that the layer below applies. */
  readonly ignoreEmpty?: boolean;
  /** Leaves out what Kubernetes sets for each service, such as `REDIS_PORT=tcp://…` beside `REDIS_SERVICE_HOST`. */
  readonly ignoreServiceLinks?: boolean;
  /**
   * `NAME_FILE=/path` gives `NAME` that file's text, as a secret. Setting both is an error.
   * A function gets the key of `NAME`, and says whether to.
   */
  readonly secretFiles?: boolean | ((key: string) => boolean);
}

/** A variable of the process, or a line of a .env file. */
export interface Variable {
  readonly name: string;
  readonly value: string;
}

/** Applies `VariableOptions` for one provider. */
export interface VariableReader {
  /** The variables that count as set: no service links and no empty ones, where the options say so. */
  select<V extends Variable>(variables: readonly V[]): V[];
  /** A provider's `keyFor`: the key that a name gives, whether or not it is written with the prefix. */
  keyFor(name: string): string;
  /** `NAME`, for a `NAME_FILE` that `secretFiles` takes. */
  targetOf(name: string): string | undefined;
  /** The text of the file that a variable names, which is then watched. `locate` gives its place, for errors. */
  readFile(variable: Variable, locate: () => Location | undefined): string;
  /** The variables, with each `NAME_FILE` that `secretFiles` takes turned into `NAME`. */
  readFiles<V extends Variable>(
    variables: readonly V[],
    locate: (variable: V) => Location | undefined,
  ): (Variable & { readonly source: V; readonly fromFile: boolean })[];
  /** Ends a load: stops watching the files that it did not read. */
  finishLoad(): void;
  /** Fires when a watched file has changed. */
  readonly getReloadToken: () => ChangeToken;
  /** Whether a watched file has changed since it was read. */
  isStale(): boolean;
  dispose(): Promise<void>;
}

// In DB__FILE, "File" is a key of its own.
const FILE_SUFFIX = /(?<=[^_:])_FILE$/i;

function failure(code: string, name: string, location: Location | undefined, problem: string): ConfigurationError {
  const place = location?.file === undefined ? "" : `${describeOrigin({ location })}: `;
  return new ConfigurationError(code, `${place}variable ${printable(name)} ${problem}`, { location });
}

/** For a provider whose data is variables, as a .env file's is. Make one for each build. */
export function createVariableReader(
  options: VariableOptions & SecretFileOptions,
  context: BuildContext,
): VariableReader {
  const { ignoreEmpty, ignoreServiceLinks, secretFiles } = options;
  const files = createSecretFiles(options, context);
  const keyOf = (name: string) => entriesOfVariable(name, "", options)[0]?.[0];

  function targetOf(name: string): string | undefined {
    if (!secretFiles || !FILE_SUFFIX.test(name)) return undefined;
    const target = name.replace(FILE_SUFFIX, "");
    const key = keyOf(target);
    return key && (secretFiles === true || secretFiles(key)) ? target : undefined;
  }

  function readFile({ name, value }: Variable, locate: () => Location | undefined): string {
    try {
      return files.read(value);
    } catch (error) {
      if (!(error instanceof ConfigurationError)) throw error;
      // Text that is not plainly a path may be the secret itself, put in the wrong variable.
      const isPath = /^(\.{0,2}|~|[a-z]:|\.?[a-z_-]+)[\\/][\w .\\/@~-]*$/i.test(value) && !looksSecret("", value);
      const file = isPath ? `the file ${quote(value)}, which` : "a file that";
      throw failure(error.code, name, locate(), `names ${file} ${error.message}`);
    }
  }

  return {
    select(variables) {
      const links = ignoreServiceLinks ? findServiceLinks(variables) : undefined;
      return variables.filter(({ name, value }) => (value || !ignoreEmpty) && !links?.has(name));
    },
    keyFor: (name) => keyOf(name) ?? name.replaceAll("__", ":"),
    targetOf,
    readFile,
    readFiles(variables, locate) {
      const fold = (name: string) => foldKey(name.replaceAll("__", ":"));
      let names: Map<string, string> | undefined;
      return variables.map((source) => {
        const target = source.value && targetOf(source.name);
        if (!target) return { name: source.name, value: source.value, source, fromFile: false };
        names ??= new Map(variables.map(({ name }) => [fold(name), name]));
        const rival = names.get(fold(target));
        if (rival !== undefined) {
          const problem = `and ${printable(rival)} are both set. Remove one.`;
          throw failure("DUPLICATE_KEY", source.name, locate(source), problem);
        }
        return { name: target, value: readFile(source, () => locate(source)), source, fromFile: true };
      });
    },
    finishLoad: files.closeUnread,
    isStale: files.isStale,
    getReloadToken: files.getReloadToken,
    dispose: files.dispose,
  };
}
