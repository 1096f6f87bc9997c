/** Where a value was written: a place in a file, or an environment variable. */
export type Location =
  | { readonly file: string; readonly line: number; readonly column?: number; readonly variable?: undefined }
  | { readonly variable: string; readonly file?: undefined; readonly line?: undefined; readonly column?: undefined };
