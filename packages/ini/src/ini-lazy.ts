type Ini = Pick<typeof import("ini"), "unsafe">;

let ini: Ini | undefined;

/** Loads ini on first use, so that the default dialect does not pay for its import. */
export function loadIni(): Ini {
  ini ??= process.getBuiltinModule("node:module").createRequire(import.meta.url)("ini") as Ini;
  return ini;
}
