import { errorField } from "@confstack/core";
import type { RetryAdvice } from "@confstack/remote";

/** An answer from Vault that is no success. */
export class VaultError extends Error {
  override name = "VaultError";

  constructor(
    readonly status: number,
    readonly path: string,
    readonly reason: string,
    readonly advice: RetryAdvice = {},
  ) {
    super(`HTTP ${status} for ${path}${reason && `: ${reason}`}`);
  }

  advising(advice: RetryAdvice): VaultError {
    return new VaultError(this.status, this.path, this.reason, advice);
  }
}

export const hasStatus = (error: unknown, ...statuses: number[]): error is VaultError =>
  error instanceof VaultError && statuses.includes(error.status);

/** Vault said no, as opposed to being sealed, busy, behind or out of reach. */
export const isRefusal = (error: unknown): error is VaultError => hasStatus(error, 400, 401, 403, 404, 405);

/** The token has expired or was revoked, as opposed to lacking a right. */
export const isTokenInvalid = (error: unknown): boolean =>
  hasStatus(error, 403) && /invalid token|bad token/.test(error.reason);

function remedyFor(error: unknown): string | undefined {
  if (isTokenInvalid(error)) return "The token is wrong, revoked or expired.";
  if (hasStatus(error, 403)) return "Check the path, and that the token's policy can read it.";
  const code = `${errorField(error, "code")}`;
  if (code === "ETIMEDOUT") return "Check that it can be reached, or raise the timeout option.";
  return /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/.test(code) ? "Give its CA's certificate as tls.ca." : undefined;
}

export function classify(error: unknown): RetryAdvice {
  return { retry: !isRefusal(error), remedy: remedyFor(error), ...(error instanceof VaultError && error.advice) };
}
