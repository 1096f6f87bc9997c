export { ConfstackModule, type ConfstackModuleOptions, type ConfstackSettingsOptions } from "./module.js";
export {
  CONFIGURATION,
  defineOptions,
  InjectConfiguration,
  InjectMonitor,
  InjectOptions,
  InjectSettings,
  InjectSnapshot,
  type OptionsDefinition,
  SETTINGS,
} from "./tokens.js";
