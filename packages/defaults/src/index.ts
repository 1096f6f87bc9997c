import { addCommandLine, type CommandLineOptions } from "@confstack/command-line";
import {
  addConfiguration,
  ConfigurationBuilder,
  type ConfigurationBuilderOptions,
  type SourceFactory,
} from "@confstack/core";
import { addEnvironmentVariables } from "@confstack/env-vars";
import { addJsonFile } from "@confstack/json";
import { addUserSecrets } from "@confstack/user-secrets";
import { createEnvironment, type Environment } from "./environment.js";
import { settingsFiles } from "./settings-files.js";

export type { Environment };

/** Options of `createDefaultBuilder`. */
export interface DefaultBuilderOptions extends ConfigurationBuilderOptions, CommandLineOptions {
  /** The folder of the appsettings files. Default: the working directory. */
  readonly basePath?: string | URL;
  /** Default: `--environment`, DOTNET_ENVIRONMENT, ASPNETCORE_ENVIRONMENT, NODE_ENV, else `Production`. */
  readonly environment?: string;
  /** Default: `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Takes only variables that start with this, and removes it. */
  readonly envPrefix?: string;
  /** Default: the id in the nearest package.json, or in a .csproj in the base path. */
  readonly userSecretsId?: string;
  /** Watches the files and the user secrets. Default: true, as in .NET. */
  readonly reloadOnChange?: boolean;
}

/** A builder that already holds the usual sources. */
export interface DefaultBuilder extends ConfigurationBuilder {
  readonly environment: Environment;
  /**
   * Sources added inside the callback go above the files but below environment variables and arguments,
   * and can still be configured from them. A source added outside it goes on top of everything.
   */
  beforeOverrides(add: (builder: this) => unknown): this;
}

type Sources = ConfigurationBuilder["sources"];

function seeingOverrides(factory: SourceFactory, overrides: Sources): SourceFactory {
  return (earlier) => {
    const view = addConfiguration(new ConfigurationBuilder(), earlier, { name: "earlier sources" });
    view.sources.push(...overrides);
    return factory(view.build().snapshot());
  };
}

/** Stacks appsettings.json, appsettings.{Environment}.json, user secrets (in Development), variables and arguments. */
export function createDefaultBuilder(options: DefaultBuilderOptions = {}): DefaultBuilder {
  const { env = process.env, args = process.argv.slice(2), switchMappings, reloadOnChange = true } = options;
  const environment = createEnvironment(
    options.environment ||
      (args.length &&
        addCommandLine(new ConfigurationBuilder(), { args, switchMappings }).build().get("environment")) ||
      env.DOTNET_ENVIRONMENT?.trim() ||
      env.ASPNETCORE_ENVIRONMENT?.trim() ||
      env.NODE_ENV?.trim() ||
      "Production",
  );

  const builder = new ConfigurationBuilder(options);
  if (options.basePath !== undefined) builder.setBasePath(options.basePath);
  for (const file of ["appsettings.json", `appsettings.${environment.name}.json`]) {
    addJsonFile(builder, file, { optional: true, reloadOnChange, fileProvider: settingsFiles });
  }
  if (environment.isDevelopment) {
    addUserSecrets(builder, {
      id: options.userSecretsId,
      reloadOnChange,
      env: env.APPDATA || env.HOME ? env : undefined,
    });
  }
  addEnvironmentVariables(builder, { env, prefix: options.envPrefix });
  addCommandLine(builder, { args, switchMappings });

  const { sources } = builder;
  const overrides = sources.slice(-2);
  const defaults = Object.assign(builder, {
    environment,
    beforeOverrides(add: (builder: DefaultBuilder) => unknown): DefaultBuilder {
      const count = sources.length;
      add(defaults);
      const added = sources
        .splice(count)
        .map((source) => (typeof source === "function" ? seeingOverrides(source, overrides) : source));
      const index = sources.findIndex((source) => overrides.includes(source));
      sources.splice(index < 0 ? count : index, 0, ...added);
      return defaults;
    },
  }) as DefaultBuilder;
  return defaults;
}
