import ini from "ini";

/** Bundlers pick this module through the "module" condition, because they cannot follow `createRequire`. */
export function loadIni(): Pick<typeof ini, "unsafe"> {
  return ini;
}
