import { ConfigurationError, quote } from "@confstack/core";
import type { CacheOptions, RemoteOptions } from "./store.js";

/** Past this, a timer fires at once. */
export const MAX_DELAY = 2 ** 31 - 1;

type WithoutDefault = "pollInterval" | "cache";
export type Policy = Required<Omit<RemoteOptions, WithoutDefault>> & Pick<RemoteOptions, WithoutDefault>;

function cacheProblem(cache: CacheOptions): string | undefined {
  const { path, keys = "", maxAge = Infinity, id = "", ...others } = cache ?? {};
  const isPath = typeof path === "string" ? path !== "" : path instanceof URL && path.protocol === "file:";
  if (!isPath) return "cache must be an object whose path names a file";
  // A misspelt maxAge would mean no limit.
  const [unknown] = Object.keys(others);
  if (unknown) return `cache has no option ${quote(unknown)}. It takes path, keys, maxAge and id`;
  if (typeof keys !== "string" && !Array.isArray(keys)) return "cache.keys must be a key or a list of keys";
  if (typeof maxAge !== "number" || !(maxAge >= 1)) return "cache.maxAge must be a number of milliseconds from 1";
  return typeof id === "string" ? undefined : "cache.id must be text";
}

export function resolvePolicy(source: string, options: RemoteOptions, defaults: RemoteOptions = {}): Policy {
  const refuse = (problem: string) => new ConfigurationError("INVALID_ARGUMENT", `${source}: ${problem}.`, { source });
  const time = (name: "pollInterval" | "timeout" | "retryDelay" | "maxRetryDelay") => {
    const value = options[name] ?? defaults[name];
    if (value === undefined || (typeof value === "number" && value >= 1 && value <= MAX_DELAY)) return value;
    throw refuse(`${name} must be a number of milliseconds from 1 to ${MAX_DELAY}`);
  };
  // Options often come from earlier layers, where "false" is text and would count as true.
  const flag = (name: "optional" | "secret") => {
    const value = options[name] ?? defaults[name] ?? false;
    if (typeof value === "boolean") return value;
    throw refuse(`${name} must be true or false`);
  };
  const retries = options.retries ?? defaults.retries ?? 3;
  if (retries !== Infinity && !(Number.isInteger(retries) && retries >= 0)) {
    throw refuse("retries must be a whole number from 0, or Infinity");
  }
  const whenEmpty = options.whenEmpty ?? defaults.whenEmpty ?? "report";
  if (!["report", "fail", "allow"].includes(whenEmpty)) throw refuse('whenEmpty must be "report", "fail" or "allow"');
  const cache = options.cache ?? defaults.cache;
  const problem = cache === undefined ? undefined : cacheProblem(cache);
  if (problem) throw refuse(problem);
  return {
    whenEmpty,
    cache,
    optional: flag("optional"),
    secret: flag("secret"),
    pollInterval: time("pollInterval"),
    timeout: time("timeout") ?? 10_000,
    retries,
    retryDelay: time("retryDelay") ?? 250,
    maxRetryDelay: time("maxRetryDelay") ?? 30_000,
  };
}

/** The wait after so many failures in a row. Jitter keeps a fleet from coming back in step. */
export function backoff({ retryDelay, maxRetryDelay }: Policy, failures: number): number {
  return Math.min(retryDelay * 2 ** (failures - 1), maxRetryDelay) * (1 - Math.random() / 2);
}

export const spread = (interval: number): number => interval * (0.9 + Math.random() / 5);

/** Jitter for a wait that must not come out shorter. */
export const stretch = (least: number): number => least * (1 + Math.random() / 10);
