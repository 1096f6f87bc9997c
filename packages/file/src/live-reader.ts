import { type ChangeToken, createChangeTokenSource } from "@confstack/core";

/** How long a file may be missing, empty or unreadable in the middle of a save. */
const GRACE_MS = 300;
const RETRY_MS = 1000;

/** File contents by name. A missing file has no entry. */
export type FileContents = ReadonlyMap<string, Uint8Array>;

/** Reads files for a provider, and fires its token only when their bytes have really changed. */
export interface LiveReader {
  /** The contents that fired the token, during a reload that it caused; otherwise a fresh read. */
  read(): FileContents;
  readonly getReloadToken: () => ChangeToken;
  readonly dispose: () => void | Promise<void>;
}

type Reading =
  | { readonly files: FileContents; readonly error?: undefined }
  | { readonly files?: undefined; readonly error: unknown };

function isSame(a: Reading, b: Reading): boolean {
  if (!a.files || !b.files) return String(a.error) === String(b.error);
  if (a.files.size !== b.files.size) return false;
  return [...a.files].every(([name, bytes]) => {
    const other = b.files.get(name);
    return other !== undefined && Buffer.compare(bytes, other) === 0;
  });
}

/** Editors and shells delete or truncate a file before they write it. */
function looksUnfinished(before: Reading, { files }: Reading): boolean {
  if (!files) return true;
  for (const name of before.files?.keys() ?? []) if (!files.has(name)) return true;
  return [...files].some(([name, bytes]) => !bytes.length && before.files?.get(name)?.length !== 0);
}

/**
 * Joins a read function to a watcher, for a provider made of one or more files.
 * A file that vanishes or empties is given a moment to come back before it counts as a change.
 */
export function createLiveReader(
  readFiles: () => FileContents,
  watch: (onChange: () => void) => (() => void | Promise<void>) | undefined,
): LiveReader {
  const { getToken, notify } = createChangeTokenSource();
  let last: Reading = { files: new Map() };
  let announcing = false;
  let timer: NodeJS.Timeout | undefined;

  function take(): Reading {
    try {
      return { files: readFiles() };
    } catch (error) {
      return { error };
    }
  }

  function check(waited: boolean): void {
    clearTimeout(timer);
    const reading = take();
    const same = isSame(last, reading);
    const hold = !same && !waited && looksUnfinished(last, reading);
    // A failed read may mend without any event, as when the process had run out of descriptors.
    if (hold || !reading.files) timer = setTimeout(check, hold ? GRACE_MS : RETRY_MS, hold).unref();
    if (same || hold) return;
    last = reading;
    announcing = true;
    notify();
    announcing = false;
  }

  const stop = watch(() => check(false));
  return {
    read() {
      if (!announcing) last = take();
      announcing = false;
      if (!last.files) throw last.error;
      return last.files;
    },
    getReloadToken: getToken,
    dispose() {
      clearTimeout(timer);
      return stop?.();
    },
  };
}
