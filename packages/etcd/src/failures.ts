import { ConfigurationError, errorField, reasonOf } from "@confstack/core";
import type { RetryAdvice } from "@confstack/remote";
import type { Settings } from "./settings.js";

/** What etcd, or something in its place, said instead of an answer. */
export class EtcdError extends Error {
  override name = "EtcdError";
  readonly statusCode: number | undefined;

  constructor(message: string, statusCode?: number) {
    super(message.replace(/^(rpc error: .*? desc = )?(etcdserver: )?(mvcc: )?/, ""));
    this.statusCode = statusCode;
  }
}

/** Every member failed, each for a reason of its own. */
export class ClusterError extends AggregateError {
  override name = "EtcdError";
  readonly code: unknown;

  constructor(failures: readonly { member: URL; error: unknown }[]) {
    const errors = failures.map(({ error }) => error);
    const reasons = failures.map(
      ({ member, error }) => `${member.origin}: ${reasonOf(error) || errorField(error, "code")}`,
    );
    // Sorted, so that the same outage reads the same whichever member was asked first, and is reported once.
    super(errors, reasons.sort().join("; "));
    this.code = errorField(errors[0], "code");
  }
}

export const NOT_ETCD = "the answer is not from etcd's JSON gateway";

// etcd gives one gRPC code to unlike errors, so its own client tells them apart by their text too.
const REFUSALS: readonly (readonly [reason: RegExp, remedy: string])[] = [
  [/^user name is empty/, "The cluster has authentication on. Give the username and password options."],
  [/^authentication failed/, "Check username and password."],
  [/^permission denied/, "Give a user whose role has the whole prefix: read to follow it, readwrite to save."],
  [/^CommonName of client/, "With authentication on, etcd's gateway needs a client certificate without a common name."],
  [/^database space exceeded/, "Compact and defragment the cluster, then disarm its NOSPACE alarm."],
];

// Either side has turned down the other's certificate, or ours cannot be read.
const TLS_REFUSAL = /CERT|UNKNOWN_CA|UNABLE_TO_VERIFY|^ERR_OSSL/;

export const says = (error: unknown, reason: RegExp): boolean =>
  error instanceof EtcdError && reason.test(error.message);

/** A member that checks client certificates takes a caller without a token for a user without rights. */
export const needsNewToken = (error: unknown, hadToken: boolean): boolean =>
  says(error, /^(user name is empty|invalid auth token|revision of auth store is old)/) ||
  (!hadToken && says(error, /^permission denied/));

export const isCompacted = (error: unknown): boolean => says(error, /^required revision has been compacted/);

export const isTooLarge = (error: unknown): boolean =>
  says(error, /^(too many operations|request is too large)|larger than max/);

/** Whether every other member would say the same. */
export const isFinal = (error: unknown): boolean =>
  error instanceof ConfigurationError ||
  isCompacted(error) ||
  isTooLarge(error) ||
  REFUSALS.some(([reason]) => says(error, reason));

export function classify(error: unknown): RetryAdvice {
  if (error instanceof ClusterError) {
    const advice = error.errors.map(classify);
    // Trying again is worth it if any one member might answer.
    return { retry: advice.some(({ retry }) => retry !== false), remedy: advice.find(({ remedy }) => remedy)?.remedy };
  }
  if (TLS_REFUSAL.test(`${errorField(error, "code")}`)) return { retry: false, remedy: "Check the tls option." };
  if (!(error instanceof EtcdError)) return {};
  const refusal = REFUSALS.find(([reason]) => says(error, reason));
  if (refusal) return { retry: false, remedy: refusal[1] };
  if (error.message.includes("no leader")) return { remedy: "Most of the cluster's members must be up and connected." };
  if (!error.message.includes(NOT_ETCD)) return {};
  const { statusCode = 0 } = error;
  const mayPass = statusCode < 300 || statusCode >= 500 || statusCode === 408 || statusCode === 429;
  return { retry: mayPass, remedy: "Check urls, and that etcd is 3.4 or later and has its gateway on." };
}

export function pastSizeLimit({ name, maxBytes }: Settings): ConfigurationError {
  const message = `${name} is past the size limit of ${maxBytes} bytes. Raise it with the maxBytes option.`;
  return new ConfigurationError("LIMIT_EXCEEDED", message);
}
