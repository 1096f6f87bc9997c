export { OptionsBuilder } from "./builder.js";
export { type Derivation, deriveOptions } from "./derived.js";
export { fixedOptions } from "./fixed.js";
export { runInScope } from "./scope.js";
export type {
  Draft,
  Frozen,
  Options,
  OptionsInput,
  OptionsMonitor,
  OptionsOutput,
  OptionsSnapshot,
  OptionsType,
  OptionsValidator,
} from "./types.js";
export type { OnNew, Position } from "./values/freeze.js";
