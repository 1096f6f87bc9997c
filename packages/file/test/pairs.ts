import { ConfigurationBuilder } from "@confstack/core";
import { addFile } from "@confstack/file";
import { disposeAfter } from "@confstack/testing";

/** The smallest useful format: one `key=value` a line. */
export function parsePairs(text, { fail, mark }) {
  const data = new Map();
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    const equals = line.indexOf("=");
    if (equals < 0) fail(index + line.length, 'expected "=".');
    mark?.(line.slice(0, equals), index);
    data.set(line.slice(0, equals), line.slice(equals + 1));
  }
  return data;
}

export const addPairsFile = (builder, path, options) => addFile(builder, path, parsePairs, options);

export const load = (path, options = {}, builder = new ConfigurationBuilder()) =>
  disposeAfter(addPairsFile(builder, path, options).build());
