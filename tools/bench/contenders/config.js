export const separator = ".";

// The library reads default.json and production.json as it is required.
/** @type {import("../contender.js").Load} */
export function load(_, directory) {
  Object.assign(process.env, { NODE_CONFIG_DIR: directory, NODE_ENV: "production" });
  return process.getBuiltinModule("node:module").createRequire(import.meta.url)("config");
}
