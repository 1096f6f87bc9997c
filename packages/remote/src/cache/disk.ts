import { errorField } from "@confstack/core";
import { UnusableCache } from "./envelope.js";

// No write takes this long, so an older temporary file belongs to a process that was killed.
const ABANDONED_AFTER = 600_000;
const TEMPORARY_SUFFIX = /^\.[\da-f]{16}\.tmp$/;

const files = () => process.getBuiltinModule("node:fs/promises");
const paths = () => process.getBuiltinModule("node:path");

export const resolvePath = (basePath: string, path: string | URL): string =>
  typeof path === "string" ? paths().resolve(basePath, path) : process.getBuiltinModule("node:url").fileURLToPath(path);

/** The file's text and whether another user owns it, or `undefined` if there is no file. */
export async function readCacheFile(path: string): Promise<{ text: string; isForeign: boolean } | undefined> {
  try {
    const stats = await files().stat(path);
    // Reading a pipe or a device could hang the start.
    if (!stats.isFile()) throw new UnusableCache("is not a regular file");
    const isForeign = ![0, process.geteuid?.() ?? stats.uid].includes(stats.uid);
    return { text: await files().readFile(path, "utf8"), isForeign };
  } catch (error) {
    if (error instanceof UnusableCache) throw error;
    const code = errorField(error, "code");
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw new UnusableCache(`cannot be read (${code})`);
  }
}

/** Replaces the file in one step, so that a reader, a second writer or a crash meets either all of it or none. */
export async function replaceFile(path: string, text: string): Promise<void> {
  const { mkdir, open, rename, rm, stat } = files();
  const existing = await stat(path).catch(() => undefined);
  // Renaming over /dev/null, say, would replace the device.
  if (existing && !existing.isFile()) throw new Error("it is not a regular file");
  await mkdir(paths().dirname(path), { recursive: true, mode: 0o700 });
  const temporary = `${path}.${process.getBuiltinModule("node:crypto").randomBytes(8).toString("hex")}.tmp`;
  const file = await open(temporary, "wx", 0o600);
  try {
    try {
      await file.writeFile(text);
      // Otherwise a power cut could leave the new name on an empty file.
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}

export async function removeAbandonedFiles(path: string): Promise<void> {
  const { readdir, rm, stat } = files();
  const name = paths().basename(path);
  for (const sibling of await readdir(paths().dirname(path)).catch(() => [])) {
    if (!sibling.startsWith(name) || !TEMPORARY_SUFFIX.test(sibling.slice(name.length))) continue;
    const temporary = path + sibling.slice(name.length);
    try {
      if (Date.now() - (await stat(temporary)).mtimeMs > ABANDONED_AFTER) await rm(temporary);
    } catch {
      // Its writer has renamed it, or another process has removed it.
    }
  }
}
