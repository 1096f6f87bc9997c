export { addDirectivesFile } from "./directives.js";
export { addFlags, type FlagStore } from "./flags.js";
