import { type ConfigurationData, ConfigurationError } from "@confstack/core";
import type { Policy } from "./policy.js";
import type { RemoteResult } from "./store.js";

function hasKeys(data: ConfigurationData): boolean {
  if (data instanceof Map) {
    for (const value of data.values()) if (value !== undefined) return true;
    return false;
  }
  // Looking into any other iterable could use it up before the root reads it.
  return Symbol.iterator in Object(data) || Object.values(data).some((value) => value !== undefined);
}

/** Applies `whenEmpty`: returns the result, with a warning if one is due, or throws. */
export function checkForEmpty<State>(
  result: RemoteResult<State>,
  source: string,
  remedy = "Check the options that choose its keys.",
  whenEmpty: Policy["whenEmpty"],
): RemoteResult<State> {
  if (whenEmpty === "allow" || result.empty === false) return result;
  if (result.empty === undefined && hasKeys(result.data)) return result;
  const problem = result.empty === undefined ? `${source} has no keys` : `${source}: ${result.empty}`;
  const message = `${problem}. ${remedy} If that is as it should be, set whenEmpty: "allow".`;
  const error = new ConfigurationError("STORE_EMPTY", message, { source });
  if (whenEmpty === "fail") throw error;
  // A store may hand back the previous result, which has this warning already.
  const others = result.warnings?.filter(({ code }) => code !== error.code) ?? [];
  return { ...result, warnings: [...others, error] };
}
