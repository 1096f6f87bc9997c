export { defineFlags } from "./define.js";
export { type OpenFeatureProvider, toOpenFeature } from "./open-feature.js";
export type {
  BindFlagsOptions,
  Filter,
  FlagAnswers,
  FlagContext,
  FlagDeclaration,
  FlagDeclarations,
  FlagExplanation,
  FlagRule,
  Flags,
  FlagsDefinition,
  FlagsOptions,
  FlagWarning,
  Variant,
} from "./types.js";
