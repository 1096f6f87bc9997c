import { ConfigurationError, printable } from "@confstack/core";

export const DEFAULT_MAX_BYTES = 32 * 1024 * 1024;
/** The most that every format can load and reload in a heap of 256 MB. tools/limits/heap.js checks it. */
export const DEFAULT_MAX_KEYS = 250_000;

/** One character beyond Latin-1, written or escaped, makes V8 take two bytes for every character around it. */
const WIDE = /[^\0-\xff]|\\[uULP]|&#/;

/** A long text's names and values may be copied, and leave less of the heap for its keys. */
export function defaultMaxKeysFor(text: string): number {
  const memory = text.length > 8 * 2 ** 20 && WIDE.test(text) ? text.length * 2 : text.length;
  if (memory > 32 * 2 ** 20) return 25_000;
  return memory > 16 * 2 ** 20 ? 125_000 : DEFAULT_MAX_KEYS;
}

export function checkSize(source: string, size: number, maxBytes: number): void {
  if (size <= maxBytes) return;
  const limit = maxBytes % 2 ** 20 ? `${maxBytes} bytes` : `${maxBytes / 2 ** 20} MiB`;
  const message = `${source} has ${size} bytes, past the size limit of ${limit}. Raise it with the maxBytes option.`;
  throw new ConfigurationError("LIMIT_EXCEEDED", printable(message), { source });
}

/** Refuses an option such as `Number(undefined)`, which would otherwise turn its limit off unnoticed. */
export function checkAmounts(options: Readonly<Record<string, number | undefined>>): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || (typeof value === "number" && value >= 0)) continue;
    throw new ConfigurationError("INVALID_ARGUMENT", `${name} must be a number, 0 or more.`);
  }
}
