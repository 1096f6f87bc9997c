// What `import … from "confstack"` gives. This file is also its own declaration file, so it may only re-export.
export { BindingError, type BindingIssue } from "@confstack/binder";
export { ConfigurationError } from "@confstack/core";
export {
  defineSettings,
  type InferSettings,
  runInScope,
  type SettingKey,
  type Settings,
  type SettingsDefinition,
  type SettingsOptions,
} from "@confstack/settings";
