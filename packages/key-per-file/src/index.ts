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
import { readFolder } from "./folder.js";

/** Options of `addKeyPerFile`. `encoding` and `maxBytes` apply to each file. */
export interface KeyPerFileOptions extends Omit<FileOptions, "fileProvider" | "secret"> {
  /** Skips files whose names start with this, with case; `null` skips none. Default: `ignore.`. */
  readonly ignorePrefix?: string | null;
  /** Skips the files for which it returns true, in place of `ignorePrefix`. */
  readonly ignore?: (fileName: string) => boolean;
  /** What stands for `:` in a file's name. Default: `__`. */
  readonly sectionDelimiter?: string;
  /** Masks all values in diagnostics. Default: true; turn it off for a ConfigMap. */
  readonly secret?: boolean;
}

function createProvider(path: string | URL, options: KeyPerFileOptions, context: BuildContext): ConfigurationProvider {
  const { ignorePrefix = "ignore.", sectionDelimiter = "__", secret = true, encoding, polling } = options;
  const { ignore = (name: string) => ignorePrefix !== null && name.startsWith(ignorePrefix) } = options;
  const directory = diskFileProvider.resolve(path, context.basePath);

  function readFiles(): FileContents {
    const files = readFolder(directory, (name) => !ignore(name), options.maxBytes);
    if (files || options.optional) return files ?? new Map();
    const message = `The required folder ${directory} was not found. Mount it, or add it with { optional: true }.`;
    throw new ConfigurationError("FILE_NOT_FOUND", printable(message), { source: directory });
  }

  const live = options.reloadOnChange
    ? createLiveReader(readFiles, (onChange) =>
        diskFileProvider.watch(directory, onChange, { polling, onError: context.reportError }),
      )
    : undefined;

  const provider: ConfigurationProvider = {
    name: directory,
    secret,
    load() {
      const data = new Map<string, string>();
      const filesByKey = new Map<string, string>();
      for (const [name, bytes] of live ? live.read() : readFiles()) {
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
    getReloadToken: live?.getReloadToken,
    dispose: live?.dispose,
  };
  return provider;
}

/** Adds a folder in which each file's name is a key and its text, less one final newline, is the value. */
export function addKeyPerFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  directory: string | URL,
  options: KeyPerFileOptions = {},
): Builder {
  return builder.add({ build: (context) => createProvider(directory, options, context) });
}
