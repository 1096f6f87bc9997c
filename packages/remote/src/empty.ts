import { type ConfigurationData, ConfigurationError } from "@confstack/core";
import type { Policy } from "./policy.js";
import type { RemoteResult } from "./store.js";

// By its tag, because under Jest a Map from a worker thread fails `instanceof`.
const isMap = (data: object): data is ReadonlyMap<string, unknown> =>
  Object.prototype.toString.call(data) === "[object Map]";

function hasKeys(data: ConfigurationData): boolean {
  // Looking into any other iterable could use it up before the root reads it. The root refuses what is no object.
  if (typeof data !== "object" || (Symbol.iterator in data && !isMap(data))) return true;
  for (const value of isMap(data) ? data.values() : Object.values(data)) if (value !== undefined) return true;
  return false;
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
