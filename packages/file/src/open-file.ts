import { type BuildContext, type ChangeToken, ConfigurationError, type Location, printable } from "@confstack/core";
import { paths } from "./builtins.js";
import { decodeText } from "./decode.js";
import { diskFileProvider } from "./disk.js";
import type { FileProvider } from "./file-provider.js";
import { type FileFormat, parseDocument } from "./format.js";
import { checkAmounts, checkSize, DEFAULT_MAX_BYTES, DEFAULT_MAX_KEYS, defaultMaxKeysFor } from "./limits.js";
import { createLiveReader } from "./live-reader.js";
import { locatorFor } from "./locator.js";
import { isOnDisk, originOf, wasReplaced } from "./origin.js";
import { readFileOrPipe } from "./pipe.js";
import type { Document } from "./position.js";
import { type FileContents, hasSameBytes } from "./reading.js";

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
  /** The most keys to accept, sections and list items included. Default: 250,000; fewer past 16 MiB of text. */
  readonly maxKeys?: number;
  /**
   * How long, in ms, a watched file that is rewritten in place must be quiet before it is read; an emptied one waits
   * ten times as long. Default: 500 for a format in which half a file may be valid, else 0.
   */
  readonly quietPeriod?: number;
  /** Accepts a named pipe, and waits this many ms for its writer. A pipe is read once in a process. Default: refused. */
  readonly pipeTimeout?: number;
  /** Where the file comes from. Default: the disk. */
  readonly fileProvider?: FileProvider;
}

function displayName(file: string, basePath: string): string {
  const prefix = diskFileProvider.resolve(".", basePath) + paths.sep;
  return file.startsWith(prefix) ? file.slice(prefix.length) : file;
}

/** The text of a file as it was at one read. */
export interface TextFile {
  readonly text: string;
  /** Parses it, with the file's limits and with its name and line in errors. */
  parse<Data>(format: FileFormat<Data>): Data;
  /** Makes a provider's `locate`. */
  locator(format: FileFormat<unknown>): (key: string) => Location | undefined;
}

/** One file, read and watched as `addFile` does it. */
export interface OpenedFile {
  /** As shown to people: relative to the base path, if it is below it. */
  readonly name: string;
  readonly path: string;
  /** The key limit for the text that was read last. */
  readonly maxKeys: number;
  /** The same object for as long as the bytes are the same; `undefined` if the file is optional and missing. */
  read(): TextFile | undefined;
  /** Present with `reloadOnChange`. */
  readonly getReloadToken: (() => ChangeToken) | undefined;
  /** Whether the file has been replaced, made or removed since the last read. */
  isStale(): boolean;
  dispose(): void | Promise<void>;
}

function toTextFile(document: Document): TextFile {
  return {
    text: document.text,
    parse: (format) => parseDocument(document, format),
    locator: (format) => locatorFor(document, format),
  };
}

/** Stands in for a file whose path came from a variable that is not set. */
function openNothing({ optional }: FileOptions): OpenedFile {
  if (!optional) {
    const message =
      "A file's path is empty, as when it comes from a variable that is not set. Set it, or add the file with { optional: true }.";
    throw new ConfigurationError("INVALID_ARGUMENT", message);
  }
  return {
    name: "no file",
    path: "",
    maxKeys: 0,
    read: () => undefined,
    getReloadToken: undefined,
    isStale: () => false,
    dispose() {},
  };
}

/** Opens a file for a provider that needs more than `addFile` gives, such as several files' texts at once. */
export function openFile(
  path: string | URL,
  options: FileOptions,
  context: BuildContext,
  format: Pick<FileFormat, "declaredEncoding" | "validWhenCut"> = {},
): OpenedFile {
  const { fileProvider = diskFileProvider, maxBytes = DEFAULT_MAX_BYTES, maxKeys } = options;
  const { polling, quietPeriod, pipeTimeout } = options;
  checkAmounts({ maxKeys, quietPeriod, pipeTimeout });
  if (!path && fileProvider === diskFileProvider) return openNothing(options);
  const file = fileProvider.resolve?.(path, context.basePath) ?? String(path);
  const name = displayName(file, context.basePath);
  const takesPipe = pipeTimeout !== undefined && fileProvider === diskFileProvider;
  let keyLimit = maxKeys ?? DEFAULT_MAX_KEYS;
  let hasLooked = false;
  let last: { bytes: Uint8Array; textFile: TextFile } | undefined;
  let isStale = () => false;

  function readFiles(): FileContents {
    // Only the first look may wait for a pipe: a later one would stall a running program.
    const patience = hasLooked ? undefined : pipeTimeout;
    hasLooked = true;
    const bytes = takesPipe ? readFileOrPipe(file, maxBytes, patience) : fileProvider.read(file, maxBytes);
    return new Map(bytes && [[file, bytes]]);
  }

  const live = options.reloadOnChange
    ? createLiveReader(
        readFiles,
        (onChange) => fileProvider.watch?.(file, onChange, { polling, onError: context.reportError }),
        { context, quietPeriod, validWhenCut: format.validWhenCut },
      )
    : undefined;

  function decode(bytes: Uint8Array): TextFile {
    checkSize(file, bytes.length, maxBytes);
    const encoding = options.encoding ?? format.declaredEncoding?.(String.fromCharCode(...bytes.subarray(0, 256)));
    const { text } = decodeText(bytes, { name, file, encoding });
    keyLimit = maxKeys ?? defaultMaxKeysFor(text);
    return toTextFile({ name, file, text, maxKeys: keyLimit });
  }

  return {
    name,
    path: file,
    get maxKeys() {
      return keyLimit;
    },
    read() {
      const bytes = (live ? live.read() : readFiles()).get(file);
      const origin = bytes && originOf(bytes);
      isStale = () => (origin ? wasReplaced(origin) : !bytes && fileProvider === diskFileProvider && isOnDisk(file));
      if (!bytes) {
        last = undefined;
        if (options.optional) return undefined;
        const message = `The required file ${file} was not found. Create it, or add it with { optional: true }.`;
        throw new ConfigurationError("FILE_NOT_FOUND", printable(message), { source: name });
      }
      // Another file provider may hand over the same array again with other bytes in it.
      const isKnown = last && (origin || last.bytes !== bytes) && hasSameBytes(last.bytes, bytes);
      last = { bytes, textFile: last && isKnown ? last.textFile : decode(bytes) };
      return last.textFile;
    },
    getReloadToken: live?.getReloadToken,
    isStale: () => isStale(),
    dispose: () => live?.dispose(),
  };
}
