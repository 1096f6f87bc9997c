import { addCommandLine } from "@confstack/command-line";
import { addConfiguration, ConfigurationBuilder, type SourceFactory } from "@confstack/core";
import { addEnvironmentVariables } from "@confstack/env-vars";
import { openFile } from "@confstack/file";
import { addJsonFile } from "@confstack/json";
import { addUserSecrets } from "@confstack/user-secrets";
import { chooseEnvironment } from "./environment.js";
import type { DefaultBuilderOptions, Environment } from "./options.js";
import { settingsFiles } from "./settings-files.js";

export type { DefaultBuilderOptions, Environment };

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

function seeingOverrides(factory: SourceFactory, overrides: Sources, options: DefaultBuilderOptions): SourceFactory {
  return (earlier) => {
    const view = addConfiguration(new ConfigurationBuilder(options), earlier, { name: "earlier sources" });
    if (options.basePath !== undefined) view.setBasePath(options.basePath);
    view.sources.push(...overrides);
    const config = view.build();
    // Secret files may be watched, and nothing follows this view.
    void config.dispose();
    return factory(config.snapshot());
  };
}

/** Stacks appsettings.json, appsettings.{Environment}.json, user secrets (in Development), variables and arguments. */
export function createDefaultBuilder(options: DefaultBuilderOptions = {}): DefaultBuilder {
  const { env = process.env, args, switchMappings, typeOf, reloadOnChange = true, polling, quietPeriod } = options;
  const environment = chooseEnvironment(options);

  const builder = new ConfigurationBuilder(options);
  if (options.basePath !== undefined) builder.setBasePath(options.basePath);
  const watching = { reloadOnChange, polling, quietPeriod };
  const { encoding, maxBytes, maxKeys, addFiles = (_, addAppSettings) => addAppSettings() } = options;
  const fileOptions = { ...watching, encoding, maxBytes, maxKeys, optional: true, fileProvider: settingsFiles };
  addFiles(Object.assign(builder, { environment }), (folder) => {
    for (const name of ["appsettings.json", `appsettings.${environment.name}.json`]) {
      addJsonFile(builder, folder === undefined ? name : `${folder}/${name}`, fileOptions);
    }
  });
  if (environment.isDevelopment) {
    addUserSecrets(builder, {
      id: options.userSecretsId,
      reloadOnChange,
      polling,
      env: env.APPDATA || env.HOME ? env : undefined,
    });
  }
  const { envPrefix: prefix, mapName, ignoreEmpty, ignoreServiceLinks, secretFiles } = options;
  addEnvironmentVariables(builder, {
    env,
    prefix,
    mapName,
    ignoreEmpty,
    ignoreServiceLinks,
    ...(secretFiles && { secretFiles, openFile, ...watching }),
  });
  addCommandLine(builder, { args, switchMappings, typeOf });

  const { sources } = builder;
  const overrides = sources.slice(-2);
  const defaults = Object.assign(builder, {
    beforeOverrides(add: (builder: DefaultBuilder) => unknown): DefaultBuilder {
      const count = sources.length;
      add(defaults);
      const added = sources
        .splice(count)
        .map((source) => (typeof source === "function" ? seeingOverrides(source, overrides, options) : source));
      const index = sources.findIndex((source) => overrides.includes(source));
      sources.splice(index < 0 ? count : index, 0, ...added);
      return defaults;
    },
  }) as DefaultBuilder;
  return defaults;
}
