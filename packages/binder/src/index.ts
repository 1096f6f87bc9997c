export type { BindingSteps } from "./attempt.js";
export { bind, bindInSteps, bindInto, getValue, type ValueFallback, type Widened } from "./bind.js";
export { parseDuration } from "./duration.js";
export { BindingError, type BindingIssue } from "./errors.js";
export type { BindOptions, SectionStep } from "./reading.js";
