import { MASK, printable } from "@confstack/core";

// Every repeat is bounded, so that a huge message is scanned in linear time.
const URL_PASSWORD = /(:\/\/[^\s/:]{0,256}:)(\S{1,512})(?=@)/g;
const SETTING =
  /((?:passw(?:or)?d|pwd|secret|token|(?:api|access|account)[_ -]?key|\bsig|signature)\s{0,9}=\s{0,9})("[^"]{0,4096}"|'[^']{0,4096}'|\{[^}]{0,4096}\}|[^\s;&]{1,4096})/gi;
const BEARER = /(\bBearer )([\w.~+/=-]{16,8192})/g;
const PATTERNS = [URL_PASSWORD, SETTING, BEARER];

// What is safe and useful of a driver's error. The rest may hold the request, its headers or a row.
const KEPT_FIELDS = ["code", "codeName", "errno", "syscall", "address", "port", "status", "statusCode", "sqlState"];
const MAX_CAUSES = 4;

function spellings(secret: string): string[] {
  const forms = [secret, JSON.stringify(secret).slice(1, -1)];
  for (const convert of [encodeURIComponent, decodeURIComponent]) {
    try {
      forms.push(convert(secret));
    } catch {
      // Text that cannot be converted cannot appear in that form either.
    }
  }
  return forms;
}

type Scrub = (text: string) => string;

/** Masks the credentials, the secret parts of those that are connection strings, and whatever looks like one. */
export function scrubText(text: string, credentials: readonly (string | undefined)[] = []): string {
  const secrets = credentials
    .filter((credential) => typeof credential === "string")
    .flatMap((whole) => [
      whole,
      ...PATTERNS.flatMap((pattern) =>
        Array.from(whole.matchAll(pattern), ([, , part = ""]) => part.replace(/^["'{](.*)["'}]$/s, "$1")),
      ),
    ])
    .flatMap(spellings)
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  const known = secrets.reduce((rest, secret) => rest.replaceAll(secret, MASK), text);
  return printable(PATTERNS.reduce((rest, pattern) => rest.replace(pattern, `$1${MASK}`), known));
}

/** A copy of an error that is safe to log: its name, message, codes, stack frames and causes. */
export function scrubError(error: unknown, scrub: Scrub, depth = 0): Error {
  const original = Object(error) as Error & Record<string, unknown>;
  const inner = (cause: unknown) => scrubError(cause, scrub, depth + 1);
  const deeper = depth < MAX_CAUSES;
  const parts = deeper && Array.isArray(original.errors) ? original.errors.slice(0, MAX_CAUSES).map(inner) : [];
  const text = typeof error === "object" ? original.message : String(error);
  // A connection that failed on both IPv4 and IPv6 has no message of its own.
  const message = (typeof text === "string" && scrub(text)) || parts.map((part) => part.message).join("; ");
  const copy = new Error(message, deeper && original.cause ? { cause: inner(original.cause) } : undefined);
  if (typeof error === "object" && typeof original.name === "string") copy.name = scrub(original.name);
  // The stack begins with the message, whose own lines could pass for frames.
  const trace = typeof original.stack === "string" ? original.stack.replace(`${text}`, "") : "";
  const frames = trace.split("\n").filter((line) => /^ +at /.test(line));
  copy.stack = [`${copy.name}: ${message}`, ...frames.map(scrub)].join("\n");
  for (const field of KEPT_FIELDS) {
    const value = original[field];
    if (typeof value === "number") Object.assign(copy, { [field]: value });
    if (typeof value === "string") Object.assign(copy, { [field]: scrub(value) });
  }
  return parts.length ? Object.assign(copy, { errors: parts }) : copy;
}
