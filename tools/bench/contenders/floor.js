// No library at all: JSON.parse into one Map.
const { readFileSync } = process.getBuiltinModule("node:fs");

export const separator = ":";

/** @type {import("../contender.js").Load} */
export function load(files) {
  const values = new Map();
  /** @type {(prefix: string, section: Record<string, any>) => void} */
  function add(prefix, section) {
    for (const name in section) {
      if (typeof section[name] === "object") add(`${prefix}${name}:`, section[name]);
      else values.set(prefix + name, section[name]);
    }
  }
  for (const file of files) add("", JSON.parse(readFileSync(file, "utf8")));
  return values;
}
