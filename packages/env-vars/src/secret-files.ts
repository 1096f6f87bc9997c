import {
  type BuildContext,
  type ChangeToken,
  ConfigurationError,
  createChangeTokenSource,
  printable,
} from "@confstack/core";

/** Where secret files come from. `diskFileProvider` of `@confstack/file` is one, and can watch. */
export interface SecretFileProvider {
  /** Turns a variable's text into the path for `read` and `watch`. Default: as given. */
  resolve?(path: string, basePath: string): string;
  /** The file's content, or `undefined` if there is no such file. */
  read(path: string, maxBytes?: number): Uint8Array | undefined;
  /** Calls `onChange` whenever the file may have changed. Returns a function that stops. */
  watch?(
    path: string,
    onChange: () => void,
    options: { readonly polling?: boolean | number; readonly onError: (error: unknown) => void },
  ): () => void | Promise<void>;
}

/** How the files of `secretFiles` are read. */
export interface SecretFileOptions {
  /** Default: the disk, unwatched. */
  readonly fileProvider?: SecretFileProvider;
  /** Reloads when one of those files changes. It needs a `fileProvider` that can watch. Default: false. */
  readonly reloadOnChange?: boolean;
  /** Watches by polling: `true`, or an interval in ms. */
  readonly polling?: boolean | number;
}

export interface SecretFiles {
  /** The file's text, less one final newline. An error's message goes on from "names a file that". */
  read(path: string): string;
  /** Stops watching the files that were not read since the last call. */
  forgetUnread(): void;
  readonly getReloadToken: () => ChangeToken;
  dispose(): Promise<void>;
}

interface WatchedFile {
  stop?: () => void | Promise<void>;
  timer?: NodeJS.Timeout;
  /** `undefined` if it could not be read. */
  text?: string;
  wasRead?: boolean;
}

const MAX_BYTES = 1024 * 1024;
/** How long a writer may leave a file empty or missing before that counts as its new state. */
const GRACE_MS = 5000;

const tooLarge = () => new ConfigurationError("LIMIT_EXCEEDED", "is past the size limit of 1 MiB.");

const disk: SecretFileProvider = {
  resolve: (path, basePath) => process.getBuiltinModule("node:path").resolve(basePath, path),
  read(path) {
    const fs = process.getBuiltinModule("node:fs");
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) throw Object.assign(new Error(), { code: "NOT_A_FILE" });
    if (stats && stats.size > MAX_BYTES) throw Object.assign(new Error(), { code: "LIMIT_EXCEEDED" });
    return stats && fs.readFileSync(path);
  },
};

function readBytes(provider: SecretFileProvider, path: string): Uint8Array | undefined {
  try {
    return provider.read(path, MAX_BYTES);
  } catch (error) {
    // The provider's own message has the path, which is a secret if someone set NAME_FILE in place of NAME.
    const code = (error as { code?: unknown } | undefined)?.code;
    if (code === "LIMIT_EXCEEDED") throw tooLarge();
    if (code === "NOT_A_FILE") throw new ConfigurationError(code, "is a folder, pipe or device, not a regular file.");
    const reason = typeof code === "string" && code !== "READ_FAILED" ? ` (${printable(code)})` : "";
    throw new ConfigurationError("READ_FAILED", `cannot be read${reason}. Check that this user may read it.`);
  }
}

function readText(provider: SecretFileProvider, path: string): string {
  const bytes = readBytes(provider, path);
  if (!bytes) throw new ConfigurationError("FILE_NOT_FOUND", "was not found. Create it, or correct the variable.");
  if (bytes.length > MAX_BYTES) throw tooLarge();
  const content = Buffer.from(bytes);
  // Windows PowerShell writes "secret" > file as UTF-16.
  const encoding = content[0] === 0xff && content[1] === 0xfe ? "utf16le" : "utf8";
  const text = content.toString(encoding);
  if (text.includes("\0") || !content.equals(Buffer.from(text, encoding))) {
    throw new ConfigurationError("INVALID_ENCODING", "is not text. Save it as UTF-8, and binary data as base64.");
  }
  return text.replace(/^\ufeff/, "").replace(/\r?\n$/, "");
}

/** Reads the files that `NAME_FILE` variables name, and watches those that are in use. */
export function createSecretFiles(options: SecretFileOptions, context: BuildContext): SecretFiles {
  const { fileProvider = disk, reloadOnChange, polling } = options;
  const { getToken, notify } = createChangeTokenSource(context.reportError);
  const watched = new Map<string, WatchedFile>();

  function check(path: string, file: WatchedFile, waited: boolean): void {
    clearTimeout(file.timer);
    file.timer = undefined;
    let text: string | undefined;
    try {
      text = readText(fileProvider, path);
    } catch {
      // The load that follows reports why.
    }
    if (text === file.text) return;
    if (text || waited) notify();
    else file.timer = setTimeout(check, GRACE_MS, path, file, true).unref();
  }

  function watch(path: string): WatchedFile {
    const file: WatchedFile = {};
    watched.set(path, file);
    file.stop = fileProvider.watch?.(path, () => check(path, file, false), { polling, onError: context.reportError });
    return file;
  }

  async function forget(path: string, file: WatchedFile): Promise<void> {
    watched.delete(path);
    clearTimeout(file.timer);
    await file.stop?.();
  }

  return {
    read(written) {
      const path = fileProvider.resolve?.(written, context.basePath) ?? written;
      if (!reloadOnChange) return readText(fileProvider, path);
      const file = watched.get(path) ?? watch(path);
      file.wasRead = true;
      // A reload with another cause must not publish a file that is in the middle of being written.
      if (file.timer && file.text !== undefined) return file.text;
      file.text = undefined;
      file.text = readText(fileProvider, path);
      return file.text;
    },
    forgetUnread() {
      for (const [path, file] of watched) {
        if (!file.wasRead) forget(path, file).catch(context.reportError);
        file.wasRead = false;
      }
    },
    getReloadToken: getToken,
    async dispose() {
      await Promise.all(Array.from(watched, ([path, file]) => forget(path, file)));
    },
  };
}
