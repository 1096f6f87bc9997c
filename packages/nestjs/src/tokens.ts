import type { ConfigurationRoot } from "@confstack/core";
import type { Options } from "@confstack/options";
import { Inject } from "@nestjs/common";

type Decorator = PropertyDecorator & ParameterDecorator;

/** The injection token of the `ConfigurationRoot`. */
export const CONFIGURATION: symbol = /* @__PURE__ */ Symbol.for("confstack.configuration");

/** The injection token of the settings. */
export const SETTINGS: symbol = /* @__PURE__ */ Symbol.for("confstack.settings");

/** How to build one set of options, and the tokens under which Nest provides them. */
export interface OptionsDefinition<T = unknown, Absent = undefined> {
  readonly build: (config: ConfigurationRoot) => Options<T, Absent>;
  /** The token of the `Options`. Override it in a test, and the monitor and snapshots follow. */
  readonly options: symbol;
  /** The token of the `OptionsMonitor`. */
  readonly monitor: symbol;
  /** The token of each request's `OptionsSnapshot`. */
  readonly snapshot: symbol;
}

/** Defines options for `ConfstackModule` and the decorators. The label appears in Nest's messages. */
export function defineOptions<T, Absent = never>(
  label: string,
  describe: (config: ConfigurationRoot) => { build(): Options<T, Absent> },
): OptionsDefinition<T, Absent> {
  return {
    build: (config) => describe(config).build(),
    options: Symbol(`${label} options`),
    monitor: Symbol(`${label} monitor`),
    snapshot: Symbol(`${label} snapshot`),
  };
}

/** Injects the `ConfigurationRoot`. */
export const InjectConfiguration = (): Decorator => Inject(CONFIGURATION);

/** Injects the settings. During a request, their `current` is that request's, also in a singleton. */
export const InjectSettings = (): Decorator => Inject(SETTINGS);

/** Injects the `Options`. During a request, their `snapshot()` is that request's, also in a singleton. */
export const InjectOptions = (definition: OptionsDefinition): Decorator => Inject(definition.options);

/** Injects the `OptionsMonitor`. */
export const InjectMonitor = (definition: OptionsDefinition): Decorator => Inject(definition.monitor);

/** Injects the request's `OptionsSnapshot`, which makes the consumer request-scoped. */
export const InjectSnapshot = (definition: OptionsDefinition): Decorator => Inject(definition.snapshot);
