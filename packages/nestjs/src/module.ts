import type { ConfigurationRoot } from "@confstack/core";
import { type Options, runInScope } from "@confstack/options";
import { type DynamicModule, Inject, type MiddlewareConsumer, type Provider, Scope } from "@nestjs/common";
import { CONFIGURATION, type OptionsDefinition, SETTINGS } from "./tokens.js";

/** Options of `ConfstackModule.forRoot`. */
export interface ConfstackModuleOptions {
  /** The configuration, or a function that builds it. The module disposes one that it built, and no other. */
  readonly configuration: ConfigurationRoot | (() => ConfigurationRoot | Promise<ConfigurationRoot>);
  /** Options to provide to every module. */
  readonly options?: readonly OptionsDefinition[];
}

/** What the module needs of loaded settings. It is spelled out, so that this package need not depend on theirs. */
interface Loaded {
  readonly config: ConfigurationRoot;
  dispose(): unknown;
}

/** What the module needs of the result of `defineSettings`. */
interface Definition {
  loadAsync(): Promise<Loaded>;
}

/** Options of `ConfstackModule.forRoot`, for an app that uses `defineSettings`. */
export interface ConfstackSettingsOptions {
  /** A definition, or loaded settings. The module disposes those that it loaded, and no others. */
  readonly settings: Definition | Loaded;
  /** More options to provide to every module, built on the settings' configuration. */
  readonly options?: readonly OptionsDefinition[];
}

interface Provided {
  readonly providers: Provider[];
  readonly exports: symbol[];
}

/** Nest calls lifecycle hooks on whatever a provider gives. */
const disposerOf = (token: symbol): Provider => ({
  provide: Symbol(`${token.description} disposer`),
  useFactory: (resource: { dispose(): unknown }) => ({ onApplicationShutdown: () => resource.dispose() }),
  inject: [token],
});

function provide(definitions: readonly OptionsDefinition[]): Provided {
  return {
    providers: definitions.flatMap(({ build, options, monitor, snapshot }) => [
      { provide: options, useFactory: build, inject: [CONFIGURATION] },
      { provide: monitor, useFactory: (built: Options<unknown>) => built.monitor, inject: [options] },
      {
        provide: snapshot,
        useFactory: (built: Options<unknown>) => built.snapshot(),
        inject: [options],
        scope: Scope.REQUEST,
      },
      disposerOf(options),
    ]),
    exports: definitions.flatMap(({ options, monitor, snapshot }) => [options, monitor, snapshot]),
  };
}

function provideConfiguration({ configuration }: ConfstackModuleOptions): Provided {
  const providers: Provider[] =
    typeof configuration === "function"
      ? [{ provide: CONFIGURATION, useFactory: configuration }, disposerOf(CONFIGURATION)]
      : [{ provide: CONFIGURATION, useFactory: () => configuration }];
  return { providers, exports: [CONFIGURATION] };
}

function provideSettings({ settings }: ConfstackSettingsOptions): Provided {
  const providers: Provider[] =
    "loadAsync" in settings
      ? [{ provide: SETTINGS, useFactory: () => settings.loadAsync() }, disposerOf(SETTINGS)]
      : [{ provide: SETTINGS, useFactory: () => settings }];
  providers.push({ provide: CONFIGURATION, useFactory: (loaded: Loaded) => loaded.config, inject: [SETTINGS] });
  return { providers, exports: [SETTINGS, CONFIGURATION] };
}

class ConfstackFeatureModule {}

/** Provides the configuration and options, and runs every HTTP request in a scope. */
export class ConfstackModule {
  readonly #config: ConfigurationRoot;

  constructor(config: ConfigurationRoot) {
    this.#config = config;
  }

  /** Import this once, in the root module. Invalid settings or options stop the application from starting. */
  static forRoot(from: ConfstackModuleOptions | ConfstackSettingsOptions | Definition): DynamicModule {
    // Applied here and not as a decorator, so that importing the package has no side effect.
    Inject(CONFIGURATION)(ConfstackModule, undefined, 0);
    const given: ConfstackModuleOptions | ConfstackSettingsOptions = "loadAsync" in from ? { settings: from } : from;
    const root = "settings" in given ? provideSettings(given) : provideConfiguration(given);
    const options = provide(given.options ?? []);
    return {
      module: ConfstackModule,
      global: true,
      providers: [...root.providers, ...options.providers],
      exports: [...root.exports, ...options.exports],
    };
  }

  /** Provides options to the importing module only. */
  static forFeature(options: readonly OptionsDefinition[]): DynamicModule {
    return { module: ConfstackFeatureModule, ...provide(options) };
  }

  /** Called by Nest. */
  configure(consumer: MiddlewareConsumer): void {
    consumer
      .apply((_request: unknown, _response: unknown, next: () => void) => runInScope(this.#config, next))
      .forRoutes("{*path}");
  }
}
