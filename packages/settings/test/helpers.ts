import { defineSettings } from "@confstack/settings";
import { disposeAfter, tempDir, thrownBy } from "@confstack/testing";

/** Options that read a folder with these files, and nothing else of the machine. Objects are written as JSON. */
export function machine({ files = {}, ...options } = {}) {
  const texts = Object.entries(files).map(([name, text]) => [
    name,
    typeof text === "string" ? text : JSON.stringify(text, null, 2),
  ]);
  return { basePath: tempDir(Object.fromEntries(texts)), env: {}, args: [], reloadOnChange: false, ...options };
}

export const load = (schema, options) => disposeAfter(defineSettings(schema, machine(options)).load());

export const current = (schema, options) => load(schema, options).current;

export const failure = (schema, options) => thrownBy(() => load(schema, options));
