import { errorField } from "@confstack/core";

/** The `RetryAdvice` of @confstack/remote, which depends on this package. */
interface Advice {
  readonly retry?: boolean;
  readonly retryAfter?: number;
  readonly remedy?: string;
}

// Other messages can quote the signed request, with its session token.
const HAS_SAFE_MESSAGE =
  /^(AccessDenied|Validation|ResourceNotFound|InvalidRequest|InvalidParameter|Decryption|InvalidKeyId)/;
const THROTTLED = /Throttl|TooManyRequests|RequestLimitExceeded/;
const TRANSIENT = /^(Internal|ServiceUnavailable|RequestTimeout|InvalidNextToken)/;
const CLOCK_IS_WRONG = /^(RequestTimeTooSkewed|RequestExpired|RequestInTheFuture)/;
// A wrong key has the same code as these, and another message.
const SIGNED_AT_WRONG_TIME = /^Signature (expired|not yet current)/;
const DENIED = /^(AccessDenied|Decryption|InvalidKeyId|KMS)/;
const BAD_CREDENTIALS =
  /^(UnrecognizedClient|ExpiredToken|InvalidClientTokenId|(Invalid|Incomplete)Signature|MissingAuthenticationToken)/;

/** An error that AWS sent, with only what is safe to show. `code` is AWS's name for it. */
export class AwsError extends Error {
  override name = "AwsError";
  readonly code: string;
  readonly statusCode: number | undefined;
  readonly retryAfter: number | undefined;
  /** Whether AWS objected to the time of the request. The SDK corrects its clock from such an answer. */
  readonly isClockSkew: boolean;

  constructor(
    code: unknown,
    message: unknown,
    details: { statusCode?: number; retryAfter?: number; isClockSkew?: boolean } = {},
  ) {
    const known = typeof code === "string" && /^[\w.]{1,80}$/.test(code) ? code : "Unknown";
    const reason =
      HAS_SAFE_MESSAGE.test(known) && typeof message === "string" ? ` (${message.replace(/\.$/, "")})` : "";
    super(`${details.statusCode ? `HTTP ${details.statusCode} ` : ""}${known}${reason}`);
    this.code = known;
    this.statusCode = details.statusCode;
    this.retryAfter = details.retryAfter;
    this.isClockSkew = !!details.isClockSkew || CLOCK_IS_WRONG.test(known) || SIGNED_AT_WRONG_TIME.test(`${message}`);
  }
}

/** The SDK quotes a body that it cannot parse, and with it the secrets. */
export function withoutBody(error: unknown): unknown {
  const response = errorField(error, "$response");
  const statusCode = errorField(errorField(error, "$metadata"), "httpStatusCode") ?? errorField(response, "statusCode");
  const name = errorField(error, "name");
  if (typeof statusCode !== "number") return error;
  // A connection that broke in the middle of the body.
  if (errorField(error, "code") === "ECONNRESET") return new AwsError("ECONNRESET", undefined, { statusCode });
  const isFromAws = statusCode >= 300 && errorField(error, "$fault") !== undefined;
  const retryAfter = Number(errorField(errorField(response, "headers"), "retry-after")) * 1000 || undefined;
  const wasCorrected = errorField(errorField(error, "$metadata"), "clockSkewCorrected") === true;
  const details = { statusCode, retryAfter, isClockSkew: wasCorrected && /Signature/.test(`${name}`) };
  return new AwsError(isFromAws ? name : "UnreadableAnswer", errorField(error, "message"), details);
}

/** Judges an error that came out of `callAws`. `access` says which rights are needed. */
export function classifyAwsError(error: unknown, access: string): Advice {
  if (errorField(error, "message") === "Region is missing")
    return { retry: false, remedy: "Give the client a region." };
  // An instance's credentials come over the network, so failing to get them may pass.
  if (errorField(error, "name") === "CredentialsProviderError") return { remedy: "Check the client's credentials." };
  if (!(error instanceof AwsError)) return {};
  const { code, statusCode = 400, retryAfter } = error;
  if (THROTTLED.test(code) || statusCode === 429) {
    return {
      retryAfter,
      remedy: "AWS is throttling the account. Poll less often, or raise retries for a crowded start.",
    };
  }
  if (error.isClockSkew) return { remedy: "Check this machine's clock." };
  if (TRANSIENT.test(code) || statusCode < 300 || statusCode >= 500 || statusCode === 408) return { retryAfter };
  if (BAD_CREDENTIALS.test(code))
    return { retry: false, remedy: "Check the client's credentials, and this machine's clock." };
  return { retry: false, remedy: DENIED.test(code) ? access : undefined };
}
