/** Options of a `FileProvider`'s `watch`. */
export interface WatchOptions {
  /** Poll instead of using the operating system's events: `true`, or an interval in milliseconds. */
  readonly polling?: boolean | number;
  /** Hears of trouble with the watching itself. */
  readonly onError: (error: unknown) => void;
}

/** Where files come from: the disk, or another store such as files embedded in a bundle. */
export interface FileProvider {
  /** Turns the path that the user gave into the one for `read` and `watch`. Default: as given. */
  resolve?(path: string | URL, basePath: string): string;
  /** The file's content, or `undefined` if there is no such file. It may refuse a file larger than `maxBytes`. */
  read(path: string, maxBytes?: number): Uint8Array | undefined;
  /** Calls `onChange` whenever the file may have changed; spare calls do no harm. Returns a function that stops. */
  watch?(path: string, onChange: () => void, options: WatchOptions): () => void | Promise<void>;
}
