import { ConfigurationError, printable } from "@confstack/core";
import { fs, paths } from "../paths.js";

// A writer holds the lock only while it reads, edits and writes one small file.
const STALE_AFTER_MS = 30_000;

const cannotWrite = (file: string, reason: string) =>
  new ConfigurationError("WRITE_FAILED", printable(`Could not write ${file}, which is unchanged: ${reason}`));

async function acquire(lock: string, file: string): Promise<number> {
  const startedAt = Date.now();
  for (;;) {
    try {
      return fs.openSync(lock, "wx", 0o600);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
    // Never taken over: two writers that both judged it stale would lose an update.
    const lockedAt = fs.lstatSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - Math.min(lockedAt, startedAt) > STALE_AFTER_MS) {
      throw cannotWrite(file, `it is locked. If no other confstack is running, delete ${lock}.`);
    }
    await new Promise((resolve) => setTimeout(resolve, 5 + Math.random() * 20));
  }
}

/** Gives the new file the old one's owner and mode. Changing the owner could cut off the app that reads it. */
function inherit(descriptor: number, file: string, mode: number | undefined): void {
  const old = fs.statSync(file, { throwIfNoEntry: false });
  if (!old) return;
  if (old.nlink > 1) throw cannotWrite(file, "it has other hard links, which would keep the old text.");
  const fresh = fs.fstatSync(descriptor);
  if (old.uid !== fresh.uid || old.gid !== fresh.gid) fs.fchownSync(descriptor, old.uid, old.gid);
  fs.fchmodSync(descriptor, mode ?? old.mode & 0o7777);
}

/**
 * Replaces a file with what `change` makes of its bytes, or leaves it alone if that is `undefined`.
 * As in git, the new content is written into the lock file, so one rename both publishes it and unlocks.
 * A new file is owner-only.
 */
export async function updateFile(
  path: string,
  change: (bytes: Uint8Array | undefined) => Uint8Array | undefined,
  mode?: number,
): Promise<void> {
  const { diskFileProvider } = await import("@confstack/file");
  try {
    // Through any symlink, which must stay one.
    const file = fs.lstatSync(path, { throwIfNoEntry: false }) ? fs.realpathSync(path) : path;
    const lock = paths.join(paths.dirname(file), `.${paths.basename(file)}.lock`);
    const descriptor = await acquire(lock, file);
    try {
      let bytes: Uint8Array | undefined;
      try {
        bytes = change(diskFileProvider.read(file));
        if (bytes) {
          fs.writeFileSync(descriptor, bytes);
          inherit(descriptor, file, mode);
          fs.fsyncSync(descriptor);
        }
      } finally {
        fs.closeSync(descriptor);
      }
      if (bytes) fs.renameSync(lock, file);
      else fs.rmSync(lock);
    } catch (error) {
      fs.rmSync(lock, { force: true });
      throw error;
    }
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw syscall ? cannotWrite(path, `${syscall} failed with ${code}.`) : error;
  }
}
