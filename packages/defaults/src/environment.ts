import { addCommandLine } from "@confstack/command-line";
import { ConfigurationBuilder, ConfigurationError, foldKey, printable, quote } from "@confstack/core";
import type { DefaultBuilderOptions, Environment } from "./options.js";

const VARIABLES = ["DOTNET_ENVIRONMENT", "ASPNETCORE_ENVIRONMENT", "NODE_ENV"];

function createEnvironment(name: string): Environment {
  // The name becomes part of a file name. "true" is what a bare --environment gives.
  if (/[/\\]/.test(name) || printable(name) !== name || name === "true") {
    const message = `${quote(name)} is not an environment name. Use a plain one, as in --environment Development.`;
    throw new ConfigurationError("INVALID_ARGUMENT", message);
  }
  const is = (other: string) => foldKey(other) === foldKey(name);
  return Object.freeze({ name, is, isDevelopment: is("Development"), isProduction: is("Production") });
}

function fromArguments({ args, switchMappings, typeOf }: DefaultBuilderOptions): string | undefined {
  if (!(args ?? process.argv.slice(2)).length) return undefined;
  const withEnvironment = typeOf && ((key: string) => (foldKey(key) === "ENVIRONMENT" ? "value" : typeOf(key)));
  const builder = addCommandLine(new ConfigurationBuilder(), { args, switchMappings, typeOf: withEnvironment });
  return builder.build().get("environment");
}

export function chooseEnvironment(options: DefaultBuilderOptions): Environment {
  const { env = process.env } = options;
  return createEnvironment(
    options.environment ||
      fromArguments(options) ||
      VARIABLES.map((name) => env[name]?.trim()).find(Boolean) ||
      options.findEnvironment?.(VARIABLES)?.trim() ||
      "Production",
  );
}
