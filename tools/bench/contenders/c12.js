import { loadConfig } from "c12";

export const separator = ".";

// c12 has no get: it returns a plain object, which is read by property.
export const takesPaths = true;

/** @type {import("../contender.js").Load} */
export async function load(files, cwd) {
  /** @type {Record<string, any>} */
  let config = {};
  for (const configFile of files) ({ config } = await loadConfig({ cwd, configFile, rcFile: false, defaults: config }));
  /** @param {string[]} path */
  const get = (path) => (path.length === 2 ? config[path[0]][path[1]] : path.reduce((at, name) => at[name], config));
  return { get };
}
