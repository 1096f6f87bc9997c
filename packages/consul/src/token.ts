import { ConfigurationError } from "@confstack/core";
import type { ConsulOptions } from "./options.js";

function checkToken(token: unknown): string | undefined {
  // A token read from a file often ends in a newline.
  const trimmed = typeof token === "string" ? token.trim() : token;
  if (trimmed === undefined || (typeof trimmed === "string" && !/[^!-~]/.test(trimmed))) return trimmed;
  throw new ConfigurationError("INVALID_ARGUMENT", "addConsul: token must be printable ASCII text.");
}

/** The token for each read, and the recent ones, which an error must not show. */
export function createTokenSource(option: ConsulOptions["token"]) {
  let current = typeof option === "function" ? undefined : checkToken(option);
  let previous: string | undefined;
  return {
    async get(): Promise<string | undefined> {
      const token = typeof option === "function" ? checkToken(await option()) : current;
      if (token !== current) previous = current;
      current = token;
      return token;
    },
    recent: () => [current, previous],
  };
}
