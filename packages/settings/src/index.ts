export { runInScope } from "@confstack/options";
export { defineSettings } from "./definition/define.js";
export type { SettingsWarning } from "./definition/options.js";
export type { DefinitionTools, Inspection, InspectOptions, UnreadKey } from "./definition/tools-contract.js";
export type {
  InferSettings,
  SettingKey,
  Settings,
  SettingsDefinition,
  SettingsOptions,
  TestSettings,
} from "./definition/types.js";
export type { Resource, ResourceOptions } from "./live/resource.js";
export { variableName } from "./names/variable-name.js";
