import { reasonOf } from "@confstack/core";
import type { RetryAdvice } from "@confstack/remote";

export interface SdkResponse {
  readonly status: number;
  readonly bodyAsText?: string | null;
  readonly headers?: { get(name: string): string | undefined };
}

interface SdkError {
  readonly name?: string;
  readonly code?: unknown;
  readonly statusCode?: number;
  readonly retryAfter?: number;
  readonly response?: SdkResponse;
}

const THROTTLED_PAUSE = 1000;
const TRANSIENT = [408, 429];
// Microsoft Entra ID's answers to a wrong or expired secret, certificate or assertion, application or tenant.
const WRONG_CREDENTIAL =
  /\b(invalid_client|unauthorized_client|invalid_grant|AADSTS(7000215|7000222|7000112|700016|700027|90002|900023))\b/;

/** The fields that we look at, of anything thrown. */
export const fieldsOf = (error: unknown): SdkError => (typeof error === "object" && error !== null ? error : {});

function retryAfterOf({ response }: SdkError): number | undefined {
  const header = (name: string) => response?.headers?.get(name);
  const seconds = header("retry-after") ?? "";
  return (
    Number(header("retry-after-ms") ?? header("x-ms-retry-after-ms")) ||
    Number(seconds) * 1000 ||
    Date.parse(seconds) - Date.now() ||
    undefined
  );
}

// Key Vault's inner code is the telling one: ForbiddenByFirewall, ForbiddenByRbac, SecretDisabled.
function codeOf({ response, code }: SdkError): string | undefined {
  let found = code;
  try {
    const { error } = JSON.parse(response?.bodyAsText ?? "");
    found = error.innererror?.code ?? error.code;
  } catch {
    // Not every answer has such a body.
  }
  return typeof found === "string" && /^[a-z_]{1,64}$/i.test(found) ? found : undefined;
}

/** The SDKs put whole response bodies, and so secrets, in their messages. Only the status and the code are kept. */
export function withoutBody(error: unknown, refusal: SdkResponse | undefined): unknown {
  const original: SdkError = refusal ? { name: "RestError", response: refusal } : fieldsOf(error);
  const statusCode = original.response?.status ?? original.statusCode;
  if (original.name !== "RestError" || statusCode === undefined) return error;
  const code = codeOf(original);
  const message = `${statusCode < 300 ? "an unreadable answer with " : ""}HTTP ${statusCode}${code ? ` ${code}` : ""}`;
  return Object.assign(new Error(message), { name: "RestError", statusCode, code, retryAfter: retryAfterOf(original) });
}

/** Whether the thing asked for is deleted or disabled. */
export function isGone(error: unknown): boolean {
  const { statusCode, code } = fieldsOf(error);
  return statusCode === 404 || code === "SecretDisabled";
}

/** Judges an error that came out of `ask`. `access` says which rights are needed. */
export function classifyFailure(error: unknown, access: string): RetryAdvice {
  const { statusCode = 0, retryAfter } = fieldsOf(error);
  if (WRONG_CREDENTIAL.test(reasonOf(error))) return { retry: false, remedy: "Check the credential." };
  if (statusCode === 429) return { retryAfter: retryAfter ?? THROTTLED_PAUSE, remedy: "The service is throttling." };
  if (statusCode < 400 || statusCode >= 500 || TRANSIENT.includes(statusCode)) return { retryAfter };
  const denied = (statusCode === 401 || statusCode === 403) && !isGone(error);
  return { retry: false, remedy: denied ? access : undefined };
}
