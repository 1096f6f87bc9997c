/**
 * A file in contenders/ loads JSON files, lowest first, and gives something that reads a key.
 * @typedef {{ get(key: any): unknown }} Reader
 * @typedef {(files: string[], directory: string) => Reader | Promise<Reader>} Load
 * @typedef {{ load: Load, separator: string, takesPaths?: boolean }} Contender
 *
 * A file in typed-contenders/ declares the given settings, and fills them from the .env file in the working folder.
 * @typedef {{ name: string, type: "text" | "number" | "integer" | "boolean" | "url" }} Variable
 * @typedef {(variables: readonly Variable[]) => Readonly<Record<string, unknown>>} LoadTyped
 */
export {};
