import type { ConfigurationBuilder } from "@confstack/core";
import { addFile, type FileFormat, type FileOptions } from "@confstack/file";

/** One `key value` a line, as in sshd_config. */
const parseDirectives: FileFormat = (text, { fail, mark }) => {
  const data = new Map<string, string>();
  for (const { 0: line, index } of text.matchAll(/^[^#\r\n].*/gm)) {
    const space = line.indexOf(" ");
    if (space < 1) fail(index, "expected a key, a space and a value.");
    const key = line.slice(0, space);
    if (data.has(key)) fail(index, "this key is a duplicate.", { code: "DUPLICATE_KEY", key });
    mark?.(key, index);
    data.set(key, line.slice(space + 1));
  }
  return data;
};

/** Adds a file of directives. */
export function addDirectivesFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  path: string | URL,
  options?: FileOptions,
): Builder {
  return addFile(builder, path, parseDirectives, options);
}
