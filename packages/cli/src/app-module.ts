import type { ConfigurationBuilder, ConfigurationRoot } from "@confstack/core";
import { UsageError } from "./command.js";
import { importFrom } from "./user-module.js";

/** What a function that `--builder` names is called with. */
export interface AppContext {
  readonly basePath: string;
  readonly environment: string | undefined;
  readonly args: readonly string[];
}

/** Builds the app's own configuration, in a process that looks as the app's would. */
export async function buildApp(argument: string, context: AppContext, again: boolean): Promise<ConfigurationRoot> {
  process.chdir(context.basePath);
  process.argv.splice(2, Infinity, ...context.args);
  if (context.environment) {
    for (const name of ["DOTNET_ENVIRONMENT", "ASPNETCORE_ENVIRONMENT", "NODE_ENV"])
      process.env[name] = context.environment;
  }
  const exported = await importFrom(argument, context.basePath, ["builder", "config"]);
  if (again && typeof exported !== "function") {
    throw new UsageError(
      `To build two environments, ${argument} must export a function: ({ environment }) => builder.`,
    );
  }
  // By shape, since the app may hold another copy of the core.
  const made: Partial<ConfigurationBuilder & ConfigurationRoot> | undefined =
    typeof exported === "function" ? await exported(context) : await exported;
  if (made?.buildAsync) {
    const config = await made.buildAsync();
    // The app has not validated this data, so it must not become a store's last good copy.
    if (config.distrust) config.distrust();
    // The app's own copy of the core is older.
    else for (const provider of config.providers) provider.onAccepted &&= undefined;
    return config;
  }
  if (made?.reloadAsync) return made as ConfigurationRoot;
  throw new UsageError(`${argument} must export a builder, a built configuration, or a function that returns one.`);
}
