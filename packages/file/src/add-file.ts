import {
  type BuildContext,
  type ConfigurationBuilder,
  ConfigurationError,
  type ConfigurationProvider,
  type ConfigurationSource,
  printable,
} from "@confstack/core";
import { paths } from "./builtins.js";
import { decodeText } from "./decode.js";
import { diskFileProvider } from "./disk.js";
import type { FileProvider } from "./file-provider.js";
import { type FileFormat, locatorFor, parseDocument } from "./format.js";
import { checkSize, DEFAULT_MAX_BYTES } from "./limits.js";
import { createLiveReader, type FileContents } from "./live-reader.js";

/** Options of every `add…File`. */
export interface FileOptions {
  /** A missing file is an empty layer and not an error. A broken one is still an error. Default: false. */
  readonly optional?: boolean;
  /** Watches the file and reloads it when its content changes. Default: false. */
  readonly reloadOnChange?: boolean;
  /** Watches by polling: `true` for every 500 ms, or an interval in ms. Default: DOTNET_USE_POLLING_FILE_WATCHER. */
  readonly polling?: boolean | number;
  /** For a file with no byte order mark, such as `"windows-1252"`. Default: UTF-8. */
  readonly encoding?: string;
  /** Masks all of the file's values in diagnostics. Default: false. */
  readonly secret?: boolean;
  /** The largest file to accept. Default: 32 MiB. */
  readonly maxBytes?: number;
  /** Where the file comes from. Default: the disk. */
  readonly fileProvider?: FileProvider;
}

function displayName(file: string, basePath: string): string {
  const prefix = diskFileProvider.resolve(".", basePath) + paths.sep;
  return file.startsWith(prefix) ? file.slice(prefix.length) : file;
}

function createProvider(path: string | URL, format: FileFormat, options: FileOptions, context: BuildContext) {
  const { fileProvider = diskFileProvider, maxBytes = DEFAULT_MAX_BYTES, polling } = options;
  const file = fileProvider.resolve?.(path, context.basePath) ?? String(path);
  const name = displayName(file, context.basePath);

  const readFiles = (): FileContents => {
    const bytes = fileProvider.read(file, maxBytes);
    return new Map(bytes && [[file, bytes]]);
  };
  const live = options.reloadOnChange
    ? createLiveReader(readFiles, (onChange) =>
        fileProvider.watch?.(file, onChange, { polling, onError: context.reportError }),
      )
    : undefined;

  const provider: ConfigurationProvider = {
    name,
    secret: options.secret,
    load() {
      const bytes = (live ? live.read() : readFiles()).get(file);
      if (!bytes) {
        provider.locate = undefined;
        if (options.optional) return {};
        const message = `The required file ${file} was not found. Create it, or add it with { optional: true }.`;
        throw new ConfigurationError("FILE_NOT_FOUND", printable(message), { source: name });
      }
      checkSize(file, bytes.length, maxBytes);
      const encoding = options.encoding ?? format.declaredEncoding?.(String.fromCharCode(...bytes.subarray(0, 256)));
      const document = { name, file, text: decodeText(bytes, { name, file, encoding }).text };
      const data = parseDocument(document, format);
      provider.locate = locatorFor(document, format);
      return data;
    },
    getReloadToken: live?.getReloadToken,
    dispose: live?.dispose,
  };
  return provider;
}

/** The source that `addFile` adds, for a provider that only learns its path at build time. */
export function fileSource(path: string | URL, format: FileFormat, options: FileOptions = {}): ConfigurationSource {
  return { build: (context) => createProvider(path, format, options, context) };
}

/** Adds a file in any format. A format's own `add…File` is this call with its parse function. */
export function addFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  path: string | URL,
  format: FileFormat,
  options: FileOptions = {},
): Builder {
  return builder.add(fileSource(path, format, options));
}
