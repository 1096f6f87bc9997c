export { ConfstackModule, type ConfstackModuleOptions } from "./module.js";
export {
  CONFIGURATION,
  defineOptions,
  InjectConfiguration,
  InjectMonitor,
  InjectOptions,
  InjectSnapshot,
  type OptionsDefinition,
} from "./tokens.js";
