import { errorField, MASK, printable } from "@confstack/core";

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
  const [name, stack, cause, errors] = ["name", "stack", "cause", "errors"].map((field) => errorField(error, field));
  const inner = (part: unknown) => scrubError(part, scrub, depth + 1);
  const deeper = depth < MAX_CAUSES;
  const parts = deeper && Array.isArray(errors) ? errors.slice(0, MAX_CAUSES).map(inner) : [];
  const text = typeof error === "object" ? errorField(error, "message") : String(error);
  // A connection that failed on both IPv4 and IPv6 has no message of its own.
  const message = (typeof text === "string" && scrub(text)) || parts.map((part) => part.message).join("; ");
  const copy = new Error(message, deeper && cause ? { cause: inner(cause) } : undefined);
  if (typeof error === "object" && typeof name === "string") copy.name = scrub(name);
  // The stack begins with the message, whose own lines could pass for frames.
  const trace = typeof stack === "string" ? stack.replace(`${text}`, "") : "";
  const frames = trace.split("\n").filter((line) => /^ +at /.test(line));
  copy.stack = [`${copy.name}: ${message}`, ...frames.map(scrub)].join("\n");
  for (const field of KEPT_FIELDS) {
    const value = errorField(error, field);
    if (typeof value === "number") Object.assign(copy, { [field]: value });
    if (typeof value === "string") Object.assign(copy, { [field]: scrub(value) });
  }
  return parts.length ? Object.assign(copy, { errors: parts }) : copy;
}
