// The layers of a case, as plain data that both sides can read. A file's content is text or bytes.

/** @import { Content, Layer, LayerOptions } from "./types.js" */
/** @typedef {string | Buffer | undefined} FileContent With none, the file is missing. */
/** @typedef {LayerOptions & { path?: string }} FileOptions */

/** @param {string | Buffer} content */
const toContent = (content) => (typeof content === "string" ? content : { base64: content.toString("base64") });

/** @param {Content} content */
export const toBytes = (content) =>
  typeof content === "string" ? Buffer.from(content) : Buffer.from(content.base64, "base64");

/** @type {(kind: "json" | "xml" | "ini", content: FileContent, options?: FileOptions) => Layer} */
export const file = (kind, content, { path = `settings.${kind}`, ...options } = {}) => ({
  kind,
  path,
  files: content === undefined ? {} : { [path]: toContent(content) },
  options,
});

/** @type {(content: FileContent, options?: FileOptions) => Layer} */
export const json = (content, options) => file("json", content, options);
/** @type {(content: FileContent, options?: FileOptions) => Layer} */
export const xml = (content, options) => file("xml", content, options);
/** @type {(content: FileContent, options?: FileOptions) => Layer} */
export const ini = (content, options) => file("ini", content, options);
/** @type {(variables: Record<string, string>, prefix?: string) => Layer} */
export const env = (variables, prefix) => ({ kind: "env", env: variables, options: { prefix } });
/** @type {(list: string[], switchMappings?: Record<string, string>) => Layer} */
export const args = (list, switchMappings) => ({ kind: "args", args: list, options: { switchMappings } });

/** @type {(files: Record<string, string | Buffer>, options?: LayerOptions) => Layer} */
export const folder = (files, options = {}) => ({
  kind: "folder",
  files: Object.fromEntries(Object.entries(files).map(([name, content]) => [name, toContent(content)])),
  options,
});

/**
 * The layer in a configuration of its own, added with `addConfiguration`.
 * @type {(layer: Layer) => Layer}
 */
export const chained = (layer) => ({ ...layer, chained: true });
