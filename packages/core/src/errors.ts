import type { Location } from "./location.js";

/** What an error is about. */
export interface ConfigurationErrorDetails {
  readonly key?: string;
  /** The provider's name. */
  readonly source?: string;
  readonly location?: Location;
  readonly cause?: unknown;
}

/** The base of every confstack error. Test `code`, which is stable; the message may improve. */
export class ConfigurationError extends Error {
  override name = "ConfigurationError";
  declare readonly code: string;
  declare readonly key?: string;
  /** The provider's name. */
  declare readonly source?: string;
  declare readonly location?: Location;

  constructor(code: string, message: string, { cause, ...details }: ConfigurationErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    Object.assign(this, { code }, details);
  }
}

/** One field of anything that was thrown, such as its `code`; `undefined` if it has none. */
export function errorField(error: unknown, name: string): unknown {
  return (error as Record<string, unknown> | null | undefined)?.[name];
}

/** The message of anything that was thrown. Unlike `String`, it accepts an object with no prototype. */
export function reasonOf(error: unknown): string {
  if (typeof error !== "object") return String(error);
  const message = errorField(error, "message");
  return typeof message === "string" ? message : "no message";
}

/** Leaves our own errors alone, and gives any other a code and its context. */
export function wrapError(cause: unknown, code: string, context: string, source?: string): ConfigurationError {
  if (cause instanceof ConfigurationError) return cause;
  return new ConfigurationError(code, `${context}: ${reasonOf(cause)}`, { source, cause });
}

/** Throws the only error as it is, or several as one that lists them all and has the first one's code. */
export function throwAll(errors: readonly ConfigurationError[]): void {
  const [first, second] = errors;
  if (!first) return;
  if (!second) throw first;
  const message = errors.map((error) => error.message).join("\n");
  throw new ConfigurationError(first.code, message, { ...first, cause: errors });
}
