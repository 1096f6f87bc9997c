import { ConfigurationError, foldKey, quote } from "@confstack/core";
import { environmentChosenBy } from "../environments.js";
import type { App } from "../load.js";
import { type SettingVariable, settingVariables } from "./setting-variables.js";

/** The setting that a name in a .env file fills, with its value or as NAME_FILE. */
function settingOf({ definition }: App, name: string): string | undefined {
  for (const candidate of [name, name.replace(/_FILE$/i, "")]) {
    const key = definition.keyFor(candidate);
    if (key === undefined) continue;
    const hasPrefix = foldKey(candidate).startsWith(foldKey(definition.envPrefix ?? ""));
    if (hasPrefix || definition.variablesFor(key).includes(candidate)) return key;
  }
  return undefined;
}

/** The real variables that fill a key, whether or not they win. One that holds a whole section above it is left out. */
function variablesFilling({ definition, inspection }: App, key: string): string[] {
  const winner = inspection.config.explain(key);
  const isAbove = (name: string) => foldKey(key).startsWith(`${foldKey(definition.keyFor(name) ?? key)}:`);
  return [winner, ...winner.overridden]
    .flatMap(({ location }) => location?.variable ?? [])
    .filter((name) => !isAbove(name));
}

/** Sets a setting's variable, and leaves no other name that would disagree with it in the child. */
function assign(app: App, variables: NodeJS.ProcessEnv, { key, name, text }: SettingVariable): void {
  const { definition, inspection } = app;
  const inside = inspection.config.getSection(key).entries().slice(1);
  for (const other of inside.flatMap(([inner]) => variablesFilling(app, inner))) delete variables[other];
  for (const other of [...variablesFilling(app, key), ...definition.variablesFor(key)]) {
    const namesFile = /_FILE$/i.test(other) && definition.keyFor(other) === undefined;
    if (namesFile) delete variables[other];
    else if (other in variables) variables[other] = text;
  }
  variables[name] = text;
}

/** The variables for a program that `run` starts: those given, the settings, and the other names of the .env files. */
export async function childVariables(app: App, given: NodeJS.ProcessEnv): Promise<NodeJS.ProcessEnv> {
  const { definition, inspection } = app;
  const settings = settingVariables(app);
  const variables: NodeJS.ProcessEnv = { ...given };

  const { createKeyring, isEncrypted } = await import("@confstack/encryption");
  const textOf = new Map(settings.map(({ key, text }) => [key, text]));
  for (const [name, { value }] of inspection.dotenvVariables()) {
    if (variables[name]) continue;
    const key = settingOf(app, name);
    if (key !== undefined) {
      // As a real variable, the line would outrank the layers that override it now.
      if (textOf.has(key) && definition.keyFor(name) === key) variables[name] = textOf.get(key);
    } else if (isEncrypted(value)) {
      const written = name.replaceAll("__", ":");
      const aliases = [written.slice(definition.envPrefix?.length ?? 0)];
      variables[name] = createKeyring({ env: given }).decrypt(written, value, { aliases }).value;
    } else variables[name] = value;
  }
  for (const setting of settings) assign(app, variables, setting);

  // A setting or a line named NODE_ENV must not send the child to other files.
  const chosen = environmentChosenBy(variables);
  if (chosen !== undefined && !inspection.environment.is(chosen)) {
    variables.DOTNET_ENVIRONMENT = inspection.environment.name;
  }

  const withNul = Object.keys(variables).find((name) => variables[name]?.includes("\0"));
  if (withNul === undefined) return variables;
  throw new ConfigurationError("INVALID_VALUE", `${quote(withNul)} holds a NUL character, which no variable can.`);
}
