// The layers of a case, as plain data that both sides can read. A file's content is text or bytes.

const toContent = (content) => (typeof content === "string" ? content : { base64: content.toString("base64") });

export const toBytes = (content) =>
  typeof content === "string" ? Buffer.from(content) : Buffer.from(content.base64, "base64");

/** With no content, the file is missing. */
export const file = (kind, content, { path = `settings.${kind}`, ...options } = {}) => ({
  kind,
  path,
  files: content === undefined ? {} : { [path]: toContent(content) },
  options,
});

export const json = (content, options) => file("json", content, options);
export const xml = (content, options) => file("xml", content, options);
export const ini = (content, options) => file("ini", content, options);
export const env = (variables, prefix) => ({ kind: "env", env: variables, options: { prefix } });
export const args = (list, switchMappings) => ({ kind: "args", args: list, options: { switchMappings } });

export const folder = (files, options = {}) => ({
  kind: "folder",
  files: Object.fromEntries(Object.entries(files).map(([name, content]) => [name, toContent(content)])),
  options,
});

/** The layer in a configuration of its own, added with `addConfiguration`. */
export const chained = (layer) => ({ ...layer, chained: true });
