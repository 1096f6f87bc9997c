// What `import … from "confstack"` gives. This file is also its own declaration file, so it may only re-export.
export { BindingError, type BindingIssue } from "@confstack/binder";
export { ConfigurationError } from "@confstack/core";
export { runInScope } from "@confstack/options";
export * from "@confstack/settings";
