export {
  type BuilderMethods,
  ConfigurationBuilder,
  type ConfigurationBuilderOptions,
  type SourceFactory,
} from "./builder.js";
export { addConfiguration, type ChainedOptions } from "./chained.js";
export {
  type ChangeToken,
  type ChangeTokenSource,
  combineTokens,
  createChangeTokenSource,
  onEachChange,
  tokenFromSignal,
} from "./change-token.js";
export type {
  Configuration,
  ConfigurationNode,
  ConfigurationRoot,
  ConfigurationSection,
  ConfigurationSnapshot,
  ConfigurationStatus,
  ConfigurationTransform,
  ConfigurationValidator,
  DiagnosticsMessage,
  Explanation,
  LayerKeys,
  ListenOptions,
  PlainValue,
  RevealOptions,
  SaveOptions,
  SourceStatus,
  ValidatorOptions,
  ValueOrigin,
} from "./configuration.js";
export type {
  BuildContext,
  ConfigurationData,
  ConfigurationProvider,
  ConfigurationSource,
  ConfigurationValue,
  FileLookup,
  KeyMapper,
  KeyWriter,
  MappedKey,
  ProviderStatus,
  Rewrite,
  StreamedData,
  StreamingLoad,
} from "./contracts.js";
export { ConfigurationError, type ConfigurationErrorDetails, errorField, reasonOf } from "./errors.js";
export { flatName, foldKey, joinKey } from "./keys.js";
export type { Location } from "./location.js";
export type { KeyOrigin, Resolution, Resolver } from "./resolver.js";
export { looksSecret, MASK } from "./secrets.js";
export { closestName, describeOrigin, printable, quote } from "./text.js";
export { type CreateKeysOptions, createKey, createKeys, type KeyFields } from "./tree/create.js";
export { TypedText } from "./typed-text.js";
