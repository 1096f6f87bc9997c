import type { CommandLineOptions } from "@confstack/command-line";
import type { ConfigurationBuilder, ConfigurationBuilderOptions } from "@confstack/core";
import type { VariableOptions } from "@confstack/env-vars";
import type { FileOptions } from "@confstack/file";

/** The environment that an app runs in. Names compare without case. */
export interface Environment {
  /** As it was given, such as `Staging` or `development`. */
  readonly name: string;
  readonly isDevelopment: boolean;
  readonly isProduction: boolean;
  is(name: string): boolean;
}

/** Options of `createDefaultBuilder`. */
export interface DefaultBuilderOptions
  extends ConfigurationBuilderOptions,
    CommandLineOptions,
    Omit<VariableOptions, "prefix">,
    Pick<FileOptions, "polling" | "quietPeriod" | "encoding" | "maxBytes" | "maxKeys"> {
  /** The folder of the appsettings files. Default: the working directory. */
  readonly basePath?: string | URL;
  /** Default: `--environment`, DOTNET_ENVIRONMENT, ASPNETCORE_ENVIRONMENT, NODE_ENV, else `Production`. */
  readonly environment?: string;
  /** Asked for the environment's name when none of those gives one, with the variables that could, before `Production` is taken. */
  readonly findEnvironment?: (variables: readonly string[]) => string | undefined;
  /** Adds the files, which lie below all else. `addAppSettings` adds the usual two, of the base path or of a folder. */
  readonly addFiles?: (
    builder: ConfigurationBuilder & { readonly environment: Environment },
    addAppSettings: (folder?: string) => void,
  ) => void;
  /** Default: `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Takes only variables that start with this, and removes it. */
  readonly envPrefix?: string;
  /** Default: the id in the nearest package.json, or in a .csproj in the base path. */
  readonly userSecretsId?: string;
  /** Watches the files and the user secrets. Default: true, as in .NET. */
  readonly reloadOnChange?: boolean;
}
