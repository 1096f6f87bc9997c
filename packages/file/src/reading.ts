import { isUntouched, originOf } from "./origin.js";

/** File contents by name. A missing file has no entry. */
export type FileContents = ReadonlyMap<string, Uint8Array>;

/** The outcome of one read of a provider's files. */
export type Reading =
  | { readonly files: FileContents; readonly error?: undefined }
  | { readonly files?: undefined; readonly error: unknown };

export const hasSameBytes = (a: Uint8Array, b: Uint8Array | undefined): boolean =>
  b !== undefined && Buffer.compare(a, b) === 0;

export function hasSameContent(a: Reading, b: Reading): boolean {
  if (!a.files || !b.files) return String(a.error) === String(b.error);
  return a.files.size === b.files.size && [...a.files].every(([name, bytes]) => hasSameBytes(bytes, b.files.get(name)));
}

/** The same content, and nobody has written it again. */
export function isUnchanged(a: Reading, b: Reading): boolean {
  if (!hasSameContent(a, b)) return false;
  return [...(a.files ?? [])].every(([name, bytes]) => isUntouched(originOf(bytes), originOf(b.files?.get(name))));
}
