export {
  bind,
  bindInSteps,
  bindInto,
  getValue,
  refuseUnwrappedSchema,
  type ValueFallback,
  type Widened,
} from "./bind.js";
export { parseDuration } from "./describe/duration.js";
export * from "./describe/index.js";
export { type BindOptions, childrenOfStep, keysOfStep, type SectionStep } from "./read/section-step.js";
export { BindingError, type BindingIssue } from "./report/errors.js";
export type { BindingSteps } from "./steps.js";
