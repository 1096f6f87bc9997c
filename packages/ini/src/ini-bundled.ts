import ini from "ini";

/** Stands in for the lazy module in the build for bundlers, which cannot follow `createRequire`. */
export function loadIni(): Pick<typeof ini, "unsafe"> {
  return ini;
}
