import { ConfigurationError, errorField } from "@confstack/core";
import type { RetryAdvice } from "../store.js";
import { type AwsCommand, letProcessExit } from "./aws-sockets.js";

/** The parts of an SDK client that are used here. */
interface AwsClient {
  readonly config?: {
    readonly region?: string | (() => Promise<string>);
    readonly endpoint?: () => Promise<{ hostname: string; port?: number }>;
  };
}

// Other messages can quote the signed request, with its session token.
const HAS_SAFE_MESSAGE =
  /^(AccessDenied|Validation|ResourceNotFound|InvalidRequest|InvalidParameter|Decryption|InvalidKeyId)/;
const THROTTLED = /Throttl|TooManyRequests|RequestLimitExceeded/;
// The SDK corrects its clock from an answer that says it is wrong.
const TRANSIENT = /^(Internal|ServiceUnavailable|RequestTimeout|RequestTimeTooSkewed|RequestExpired|InvalidNextToken)/;
const DENIED = /^(AccessDenied|Decryption|InvalidKeyId|KMS)/;
const BAD_CREDENTIALS =
  /^(UnrecognizedClient|ExpiredToken|InvalidClientTokenId|(Invalid|Incomplete)Signature|MissingAuthenticationToken)/;

/** An error that AWS sent, with only what is safe to show. `code` is AWS's name for it. */
export class AwsError extends Error {
  override name = "AwsError";
  readonly code: string;
  readonly statusCode: number | undefined;
  readonly retryAfter: number | undefined;

  constructor(code: unknown, message: unknown, details: { statusCode?: number; retryAfter?: number } = {}) {
    const known = typeof code === "string" && /^[\w.]{1,80}$/.test(code) ? code : "Unknown";
    const reason =
      HAS_SAFE_MESSAGE.test(known) && typeof message === "string" ? ` (${message.replace(/\.$/, "")})` : "";
    super(`${details.statusCode ? `HTTP ${details.statusCode} ` : ""}${known}${reason}`);
    this.code = known;
    this.statusCode = details.statusCode;
    this.retryAfter = details.retryAfter;
  }
}

/** The SDK quotes a body that it cannot parse, and with it the secrets. */
function withoutBody(error: unknown): unknown {
  const response = errorField(error, "$response");
  const statusCode = errorField(errorField(error, "$metadata"), "httpStatusCode") ?? errorField(response, "statusCode");
  const name = errorField(error, "name");
  if (typeof statusCode !== "number") return error;
  // A connection that broke in the middle of the body.
  if (errorField(error, "code") === "ECONNRESET") return new AwsError("ECONNRESET", undefined, { statusCode });
  const isFromAws = statusCode >= 300 && errorField(error, "$fault") !== undefined;
  const retryAfter = Number(errorField(errorField(response, "headers"), "retry-after")) * 1000 || undefined;
  return new AwsError(isFromAws ? name : "UnreadableAnswer", errorField(error, "message"), { statusCode, retryAfter });
}

/** Sends a command through `send`, without holding the process, and fails with an error that is safe to show. */
export async function callAws<Command extends AwsCommand, Output>(
  command: Command,
  send: (command: Command) => Promise<Output>,
): Promise<Output> {
  letProcessExit(command);
  try {
    return await send(command);
  } catch (error) {
    throw withoutBody(error);
  }
}

/** Judges an error that came out of `callAws`. `access` says which rights are needed. */
export function classifyAwsError(error: unknown, access: string): RetryAdvice {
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
  if (TRANSIENT.test(code) || statusCode < 300 || statusCode >= 500 || statusCode === 408) return { retryAfter };
  if (BAD_CREDENTIALS.test(code))
    return { retry: false, remedy: "Check the client's credentials, and this machine's clock." };
  return { retry: false, remedy: DENIED.test(code) ? access : undefined };
}

/** Refuses anything but an SDK client. None is made on the user's behalf, so no credentials are ever looked for. */
export function requireClient(client: unknown, caller: string, type: string): void {
  if (typeof errorField(client, "send") === "function") return;
  throw new ConfigurationError(
    "INVALID_ARGUMENT",
    `${caller}: client must be a client of the SDK, as in new ${type}().`,
  );
}

/** The region and any endpoint of a client, which tell one store's cache from another's. */
export async function identifyClient({ config }: AwsClient): Promise<unknown[]> {
  const endpoint = await config?.endpoint?.();
  return [
    typeof config?.region === "function" ? await config.region() : config?.region,
    endpoint?.hostname,
    endpoint?.port,
  ];
}

/** Waits for the import of an SDK, and says what to install if it fails. */
export function importAwsSdk<Sdk>(loading: Promise<Sdk>, packageName: string, source: string): Promise<Sdk> {
  return loading.catch((cause) => {
    const message = `Reading ${source} needs the package ${packageName}. Install it.`;
    throw new ConfigurationError("MISSING_DEPENDENCY", message, { cause });
  });
}
