import { ConfigurationError, foldKey } from "@confstack/core";
import type { FlagsDefinition } from "@confstack/feature-flags";
import type { Definition } from "../definition.js";

/** The flags that an app gave to `defineSettings`, if any. They come from the app's own copy of the package. */
export function flagsOf(definition: Definition): FlagsDefinition | undefined {
  const flags = definition.flags as Partial<FlagsDefinition> | undefined;
  const version: number | undefined = flags?.["~flags"]?.version;
  if (version === undefined) return undefined;
  if (version === 1) return flags as FlagsDefinition;
  const message = "The app's flags were made by a newer confstack than this command. Upgrade the command.";
  throw new ConfigurationError("LOAD_FAILED", message);
}

/** Whether the app's flags read a key. */
export function isFlagKey(definition: Definition, key: string): boolean {
  const tools = flagsOf(definition)?.["~flags"];
  if (!tools) return false;
  const variables = Object.keys(tools.declarations).map(tools.variableFor);
  return /^feature_?management(:|$)/i.test(key) || variables.includes(foldKey(key));
}
