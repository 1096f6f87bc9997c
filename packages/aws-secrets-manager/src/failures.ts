import { classifyAwsError } from "@confstack/aws-common";
import { errorField, quote, reasonOf } from "@confstack/core";
import type { RetryAdvice } from "@confstack/remote";

const ACCESS = "The role needs secretsmanager:GetSecretValue on each secret, and kms:Decrypt on any key of your own.";
const MISSING = "Check the name, and the client's region and account. Another account's secret needs its full ARN.";

/** Some secrets could not be fetched. It names every one of them. */
export class SecretsError extends AggregateError {
  override name = "AwsError";
  readonly code: unknown;
  readonly statusCode: unknown;
  readonly failures: ReadonlyMap<string, unknown>;

  constructor(failures: ReadonlyMap<string, unknown>) {
    const idsByReason = new Map<string, string[]>();
    for (const [id, error] of [...failures].sort(([a], [b]) => (a < b ? -1 : 1))) {
      const reason = reasonOf(error) || `${errorField(error, "code")}`;
      idsByReason.set(reason, [...(idsByReason.get(reason) ?? []), quote(id)]);
    }
    const errors = [...new Set(failures.values())];
    super(errors, [...idsByReason].map(([reason, ids]) => `${reason} for ${ids.join(", ")}`).join("; "));
    this.failures = failures;
    this.code = errorField(errors[0], "code");
    this.statusCode = errorField(errors[0], "statusCode");
  }
}

export function classify(error: unknown): RetryAdvice {
  if (errorField(error, "code") === "ResourceNotFoundException" && !(error instanceof SecretsError)) {
    return { retry: false, remedy: MISSING };
  }
  if (!(error instanceof SecretsError)) return classifyAwsError(error, ACCESS);
  const advice = error.errors.map(classify);
  return {
    // One refusal among outages still means that the secrets cannot all be read, and that a cache must not stand in.
    retry: advice.every(({ retry }) => retry !== false),
    retryAfter: Math.max(...advice.map(({ retryAfter }) => retryAfter ?? 0)),
    remedy: [...new Set(advice.flatMap(({ remedy }) => remedy ?? []))].join(" "),
  };
}
