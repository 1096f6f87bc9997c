import type { AsyncLocalStorage } from "node:async_hooks";
import { ConfigurationError, type ConfigurationRoot, type ConfigurationSnapshot } from "@confstack/core";
import type { State } from "./state.js";

export interface Scope {
  /** The generation at which each root is held, by this scope or one around it. */
  readonly pins: ReadonlyMap<ConfigurationSnapshot, ConfigurationSnapshot>;
  /** What each set of options has answered in this scope, so that it answers the same again. */
  readonly answers: Map<object, State>;
}

// Made at the first scope, so that a program without scopes never pays for asking.
let storage: AsyncLocalStorage<Scope> | undefined;

export const currentScope = (): Scope | undefined => storage?.getStore();

/** Runs a function in which every `snapshot()` of options on this root sees its present generation, across `await`. */
export function runInScope<Result>(config: ConfigurationRoot, action: () => Result): Result {
  if (typeof config?.addValidator !== "function") {
    throw new ConfigurationError("INVALID_ARGUMENT", "runInScope takes the configuration that build() returned.");
  }
  storage ??= new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)();
  const pins = new Map(storage.getStore()?.pins).set(config, config.snapshot());
  return storage.run({ pins, answers: new Map() }, action);
}
