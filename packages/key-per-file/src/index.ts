import {
  type BuildContext,
  type ConfigurationBuilder,
  ConfigurationError,
  type ConfigurationProvider,
  foldKey,
  printable,
  quote,
} from "@confstack/core";
import { createLiveReader, decodeText, diskFileProvider, type FileContents, type FileOptions } from "@confstack/file";
import { DEFAULT_MAX_FILES, readFolder, wasSwapped } from "./folder.js";

/** Options of `addKeyPerFile`. `encoding` and `maxBytes` apply to each file, and `pipeTimeout` to none. */
export interface KeyPerFileOptions extends Omit<FileOptions, "fileProvider" | "secret"> {
  /** The most files to accept. Default: 10,000. */
  readonly maxKeys?: number;
  /** Skips files whose names start with this, with case; `null` skips none. Default: `ignore.`. */
  readonly ignorePrefix?: string | null;
  /** Skips the files for which it returns true, in place of `ignorePrefix`. */
  readonly ignore?: (fileName: string) => boolean;
  /** What stands for `:` in a file's name. Default: `__`. */
  readonly sectionDelimiter?: string;
  /** Masks all values in diagnostics. Default: true; turn it off for a ConfigMap. */
  readonly secret?: boolean;
}

/** A file's name may add sections as well as its key. */
const KEYS_PER_FILE = 10;

function createProvider(path: string | URL, options: KeyPerFileOptions, context: BuildContext): ConfigurationProvider {
  const { ignorePrefix = "ignore.", sectionDelimiter = "__", secret = true, encoding, polling } = options;
  const { ignore = (name: string) => ignorePrefix !== null && name.startsWith(ignorePrefix) } = options;
  const directory = diskFileProvider.resolve(path, context.basePath);

  /** The version of the folder that each reading came from. One of a missing folder has none. */
  const versions = new WeakMap<FileContents, string>();
  let loadedVersion: string | undefined;

  function readFiles(): FileContents {
    const folder = readFolder(directory, (name) => !ignore(name), options);
    if (folder) versions.set(folder.files, folder.version);
    if (folder || options.optional) return folder?.files ?? new Map();
    const message = `The required folder ${directory} was not found. Mount it, or add it with { optional: true }.`;
    throw new ConfigurationError("FILE_NOT_FOUND", printable(message), { source: directory });
  }

  const live = options.reloadOnChange
    ? createLiveReader(
        readFiles,
        (onChange) => diskFileProvider.watch(directory, onChange, { polling, onError: context.reportError }),
        { context, quietPeriod: options.quietPeriod, validWhenCut: true },
      )
    : undefined;

  const provider: ConfigurationProvider = {
    name: directory,
    kind: "flat",
    secret,
    maxKeys: Math.max(DEFAULT_MAX_FILES, options.maxKeys ?? 0) * KEYS_PER_FILE,
    load() {
      const files = live ? live.read() : readFiles();
      loadedVersion = versions.get(files);
      provider.files = [{ path: directory, found: loadedVersion !== undefined }];
      const data = new Map<string, string>();
      const filesByKey = new Map<string, string>();
      for (const [name, bytes] of files) {
        const key = sectionDelimiter ? name.replaceAll(sectionDelimiter, ":") : name;
        const file = diskFileProvider.resolve(name, directory);
        const rival = filesByKey.get(foldKey(key));
        if (rival) {
          const message = `${file}: key ${quote(key)} is a duplicate: ${rival} gives it too. Remove one.`;
          throw new ConfigurationError("DUPLICATE_KEY", printable(message), {
            key,
            source: directory,
            location: { file, line: 1 },
          });
        }
        filesByKey.set(foldKey(key), file);
        const { text } = decodeText(bytes, { file, name: directory, encoding });
        data.set(key, text.endsWith("\n") ? text.slice(0, text.endsWith("\r\n") ? -2 : -1) : text);
      }
      provider.locate = (key) => {
        const file = filesByKey.get(foldKey(key));
        return file === undefined ? undefined : { file, line: 1 };
      };
      return data;
    },
    isStale: () => wasSwapped(directory, loadedVersion),
    getReloadToken: live?.getReloadToken,
    dispose: live?.dispose,
  };
  return provider;
}

/** An empty path would be the base path, whose files are no secrets. */
function createProviderOfNoFolder({ optional }: KeyPerFileOptions): ConfigurationProvider {
  if (optional) return { name: "no folder", load: () => ({}) };
  const message =
    "The folder for addKeyPerFile is empty or undefined, as when it comes from a variable that is not set. " +
    'Set it, pass "." for the base path, or add it with { optional: true }.';
  throw new ConfigurationError("INVALID_ARGUMENT", message);
}

/**
 * Adds a folder in which each file's name is a key and its text, less one final newline, is the value.
 * With `optional`, the folder may come from a variable that is not set.
 */
export function addKeyPerFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  directory: string | URL | undefined,
  options: KeyPerFileOptions = {},
): Builder {
  return builder.add({
    build: (context) => (directory ? createProvider(directory, options, context) : createProviderOfNoFolder(options)),
  });
}
