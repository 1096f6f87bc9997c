import { ConfigurationError, printable } from "@confstack/core";

export const DEFAULT_MAX_BYTES = 32 * 1024 * 1024;

export function checkSize(source: string, size: number, maxBytes: number): void {
  if (size <= maxBytes) return;
  const limit = maxBytes % 2 ** 20 ? `${maxBytes} bytes` : `${maxBytes / 2 ** 20} MiB`;
  const message = `${source} has ${size} bytes, past the size limit of ${limit}. Raise it with the maxBytes option.`;
  throw new ConfigurationError("LIMIT_EXCEEDED", printable(message), { source });
}
