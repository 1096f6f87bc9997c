export { runInScope } from "@confstack/options";
export { defineSettings } from "./define.js";
export type { Resource, ResourceOptions } from "./resource.js";
export type { DefinitionTools, Inspection, InspectOptions, UnreadKey } from "./tools-contract.js";
export type { InferSettings, SettingKey, Settings, SettingsDefinition, SettingsOptions } from "./types.js";
export { variableName } from "./variable-name.js";
