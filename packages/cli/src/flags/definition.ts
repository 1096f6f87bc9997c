import { ConfigurationError } from "@confstack/core";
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
