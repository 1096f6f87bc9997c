// CommonJS peers are loaded with require, which is quicker for them than import.
const nconf = process.getBuiltinModule("node:module").createRequire(import.meta.url)("nconf");

export const separator = ":";

/** @type {import("../contender.js").Load} */
export function load(files) {
  nconf.argv().env();
  // In nconf the first source wins.
  for (const file of files.toReversed()) nconf.file(file, file);
  return nconf;
}
