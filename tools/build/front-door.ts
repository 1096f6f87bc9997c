// What `import … from "confstack"` gives. This file is also its own declaration file, so it may only re-export.
export { BindingError, type BindingIssue, parseBytes, parseDuration } from "@confstack/binder";
export { ConfigurationError } from "@confstack/core";
export {
  defineSettings,
  type InferSettings,
  type Resource,
  runInScope,
  type SettingKey,
  type Settings,
  type SettingsDefinition,
  type SettingsOptions,
  type SettingsWarning,
} from "@confstack/settings";
