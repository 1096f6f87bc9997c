import { ConfigurationError, foldKey, printable, quote } from "@confstack/core";

/** The environment that an app runs in. Names compare without case. */
export interface Environment {
  /** As it was given, such as `Staging` or `development`. */
  readonly name: string;
  readonly isDevelopment: boolean;
  readonly isProduction: boolean;
  is(name: string): boolean;
}

export function createEnvironment(name: string): Environment {
  // The name becomes part of a file name. "true" is what a bare --environment gives.
  if (/[/\\]/.test(name) || printable(name) !== name || name === "true") {
    const message = `${quote(name)} is not an environment name. Use a plain one, as in --environment Development.`;
    throw new ConfigurationError("INVALID_ARGUMENT", message);
  }
  const is = (other: string) => foldKey(other) === foldKey(name);
  return Object.freeze({ name, is, isDevelopment: is("Development"), isProduction: is("Production") });
}
