import { loadConfig } from "c12";

export const separator = ".";

// c12 has no get: it returns a plain object, which is read by property.
export const keyOf = (section, name) => [section, name];

export async function load(files, cwd) {
  let config;
  for (const configFile of files) ({ config } = await loadConfig({ cwd, configFile, rcFile: false, defaults: config }));
  return { get: (key) => config[key[0]][key[1]] };
}
