import {
  type BuildContext,
  type ChangeToken,
  ConfigurationError,
  createChangeTokenSource,
  onEachChange,
} from "@confstack/core";

/** What secret files need of an opened file. */
export interface OpenedSecretFile {
  /** `undefined` if there is no such file. */
  read(): { readonly text: string } | undefined;
  readonly getReloadToken?: (() => ChangeToken) | undefined;
  isStale?(): boolean;
  dispose?(): void | Promise<void>;
}

/** How the files of `secretFiles` are read. */
export interface SecretFileOptions {
  /** Reloads when one of those files changes. It needs `openFile`. Default: false. */
  readonly reloadOnChange?: boolean;
  /** Watches by polling: `true`, or an interval in ms. */
  readonly polling?: boolean | number;
  /** How long a file that is rewritten in place must be quiet before it is read, in ms. Default: 500. */
  readonly quietPeriod?: number;
  /** `openFile` of `@confstack/file`, which this package does not install. Default: reads the disk, unwatched. */
  readonly openFile?: (
    path: string,
    options: Omit<SecretFileOptions, "openFile"> & { readonly optional: boolean; readonly maxBytes: number },
    context: BuildContext,
    format: { readonly validWhenCut: boolean },
  ) => OpenedSecretFile;
}

export interface SecretFiles {
  /** The file's text, less one final newline. An error's message goes on from "names a file that". */
  read(path: string): string;
  /** Closes the files that were not read since the last call. */
  closeUnread(): void;
  readonly getReloadToken: () => ChangeToken;
  isStale(): boolean;
  dispose(): Promise<void>;
}

const MAX_BYTES = 1024 * 1024;

// A file's own errors have its path, which is a secret if someone set NAME_FILE in place of NAME.
const PROBLEMS = {
  FILE_NOT_FOUND: "was not found. Create it, or correct the variable.",
  NOT_A_FILE: "is a folder, a pipe or a device, not a regular file.",
  LIMIT_EXCEEDED: "is past the size limit of 1 MiB.",
  INVALID_ENCODING: "is not text. Save it as UTF-8, and binary data as base64.",
  READ_FAILED: "cannot be read. Check that it is a file that this user may read.",
};

const problem = (code: keyof typeof PROBLEMS) => new ConfigurationError(code, PROBLEMS[code]);

function readFromDisk(written: string, basePath: string): { text: string } | undefined {
  const fs = process.getBuiltinModule("node:fs");
  const path = process.getBuiltinModule("node:path").resolve(basePath, written);
  // On Node 20, a plain stat of a pipe stops the next import from following symbolic links.
  const stats = fs.statSync(path, { throwIfNoEntry: false, bigint: true });
  if (!stats) return undefined;
  if (!stats.isFile()) throw problem("NOT_A_FILE");
  if (stats.size > MAX_BYTES) throw problem("LIMIT_EXCEEDED");
  const bytes = fs.readFileSync(path);
  // Windows PowerShell writes "secret" > file as UTF-16.
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? "utf16le" : "utf8";
  const text = bytes.toString(encoding);
  if (!bytes.equals(Buffer.from(text, encoding))) throw problem("INVALID_ENCODING");
  return { text: text.replace(/^\ufeff/, "") };
}

function readText(open: () => OpenedSecretFile): string {
  let text: string | undefined;
  try {
    text = open().read()?.text;
  } catch (error) {
    const isKnown = error instanceof ConfigurationError && Object.hasOwn(PROBLEMS, error.code);
    throw problem(isKnown ? (error.code as keyof typeof PROBLEMS) : "READ_FAILED");
  }
  if (text === undefined) throw problem("FILE_NOT_FOUND");
  // No variable can hold a NUL, and UTF-16 without a byte order mark is full of them.
  if (text.includes("\0")) throw problem("INVALID_ENCODING");
  return text.replace(/\r?\n$/, "");
}

/** Reads the files that `NAME_FILE` variables name, and watches those that are in use. */
export function createSecretFiles(options: SecretFileOptions, context: BuildContext): SecretFiles {
  const { openFile, reloadOnChange, polling, quietPeriod } = options;
  const { getToken, notify } = createChangeTokenSource(context.reportError);
  const opened = new Map<string, { file: OpenedSecretFile; unsubscribe: (() => void) | undefined }>();
  const wasRead = new Set<string>();

  function open(path: string): OpenedSecretFile {
    if (!openFile) return { read: () => readFromDisk(path, context.basePath) };
    wasRead.add(path);
    let file = opened.get(path)?.file;
    if (file) return file;
    const fileOptions = { reloadOnChange, polling, quietPeriod, optional: true, maxBytes: MAX_BYTES };
    file = openFile(path, fileOptions, context, { validWhenCut: true });
    opened.set(path, { file, unsubscribe: file.getReloadToken && onEachChange(file.getReloadToken, notify) });
    return file;
  }

  async function close(path: string): Promise<void> {
    const entry = opened.get(path);
    opened.delete(path);
    entry?.unsubscribe?.();
    await entry?.file.dispose?.();
  }

  return {
    read: (path) => readText(() => open(path)),
    closeUnread() {
      for (const path of opened.keys()) if (!wasRead.has(path)) close(path).catch(context.reportError);
      wasRead.clear();
    },
    getReloadToken: getToken,
    isStale: () => [...opened.values()].some(({ file }) => file.isStale?.()),
    async dispose() {
      await Promise.all([...opened.keys()].map(close));
    },
  };
}
