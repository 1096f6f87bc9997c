const convict = process.getBuiltinModule("node:module").createRequire(import.meta.url)("convict");

export const separator = ".";

// An empty schema spares convict the work that a real one would cost it.
/** @type {import("../contender.js").Load} */
export const load = (files) => convict({}).loadFile(files);
