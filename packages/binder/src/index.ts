export { bind, bindInSteps, bindInto, getValue, type ValueFallback, type Widened } from "./bind.js";
export { parseDuration } from "./describe/duration.js";
export * from "./describe/index.js";
export { type BindOptions, keysOfStep, type SectionStep } from "./read/section-input.js";
export { BindingError, type BindingIssue } from "./report/errors.js";
export type { BindingSteps } from "./steps.js";
