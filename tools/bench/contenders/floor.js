// No library at all: JSON.parse into one Map.
const { readFileSync } = process.getBuiltinModule("node:fs");

export const separator = ":";

export function load(files) {
  const values = new Map();
  for (const file of files) {
    for (const [section, settings] of Object.entries(JSON.parse(readFileSync(file, "utf8")))) {
      for (const name in settings) values.set(`${section}:${name}`, settings[name]);
    }
  }
  return values;
}
