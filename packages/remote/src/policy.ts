import { ConfigurationError } from "@confstack/core";
import type { RemoteOptions } from "./store.js";

/** Past this, a timer fires at once. */
export const MAX_DELAY = 2 ** 31 - 1;

export type Policy = Required<Omit<RemoteOptions, "pollInterval">> & Pick<RemoteOptions, "pollInterval">;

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
  return {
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
