export {
  bind,
  bindInSteps,
  bindInto,
  getValue,
  refuseUnwrappedSchema,
  type ValueFallback,
  type Widened,
} from "./bind.js";
export { parseBytes } from "./describe/bytes.js";
export { parseDuration } from "./describe/duration.js";
export * from "./describe/index.js";
export { BindingError, type BindingIssue } from "./report/errors.js";
export type { HabitOptions } from "./resolve/habits.js";
export {
  createResolver,
  type NamedSchema,
  type ResolvedBindOptions,
  type ResolvedNotice,
  type ResolvedSetting,
  type SchemaResolution,
  type SchemaResolver,
} from "./schema-resolver.js";
export type { BindingSteps } from "./steps.js";
export { type BindOptions, childrenOfStep, keysOfStep, type SectionStep } from "./views/section-step.js";
