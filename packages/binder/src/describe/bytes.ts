import { ConfigurationError } from "@confstack/core";

const SIZE = /^(\d+(?:\.\d+)?) ?(?:b|bytes?|([kmgtp])(?:b|ib?))?$/i;
const PREFIXES = "kmgtp";

/**
 * The bytes in `512`, `10mb`, `1.5 GB` or `64Mi`, all in powers of 1,024.
 * Throws `INVALID_VALUE`, without quoting the text, for anything else.
 */
export function parseBytes(text: string): number {
  const trimmed = String(text).trim();
  const [, amount, prefix] = SIZE.exec(trimmed) ?? [];
  const bytes = Number(amount) * 1024 ** (prefix ? PREFIXES.indexOf(prefix.toLowerCase()) + 1 : 0);
  if (bytes <= Number.MAX_SAFE_INTEGER && (prefix || Number.isInteger(bytes))) return Math.floor(bytes);
  const advice = /^[\d.]+ ?[kmgtp]$/i.test(trimmed)
    ? "a size such as 10M is a power of 1,000 to Kubernetes and of 1,024 elsewhere; write 10Mi or 10MB, or the bytes"
    : "expected a size such as 512, 10mb, 1.5 GB or 64Mi";
  throw new ConfigurationError("INVALID_VALUE", advice);
}
