import type { ConfigurationRoot } from "@confstack/core";
import { type Options, runInScope } from "@confstack/options";
import { type DynamicModule, Inject, type MiddlewareConsumer, type Provider, Scope } from "@nestjs/common";
import { CONFIGURATION, type OptionsDefinition } from "./tokens.js";

/** Options of `ConfstackModule.forRoot`. */
export interface ConfstackModuleOptions {
  /** The configuration, or a function that builds it. The module disposes one that it built, and no other. */
  readonly configuration: ConfigurationRoot | (() => ConfigurationRoot | Promise<ConfigurationRoot>);
  /** Options to provide to every module. */
  readonly options?: readonly OptionsDefinition[];
}

/** Nest calls lifecycle hooks on whatever a provider gives. */
const disposerOf = (token: symbol): Provider => ({
  provide: Symbol(`${token.description} disposer`),
  useFactory: (resource: { dispose(): unknown }) => ({ onApplicationShutdown: () => resource.dispose() }),
  inject: [token],
});

function provide(definitions: readonly OptionsDefinition[]): { providers: Provider[]; exports: symbol[] } {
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

class ConfstackFeatureModule {}

/** Provides the configuration and options, and runs every HTTP request in a scope. */
export class ConfstackModule {
  readonly #config: ConfigurationRoot;

  constructor(config: ConfigurationRoot) {
    this.#config = config;
  }

  /** Import this once, in the root module. Invalid options stop the application from starting. */
  static forRoot({ configuration, options = [] }: ConfstackModuleOptions): DynamicModule {
    // Applied here and not as a decorator, so that importing the package has no side effect.
    Inject(CONFIGURATION)(ConfstackModule, undefined, 0);
    const owned = typeof configuration === "function";
    const { providers, exports } = provide(options);
    return {
      module: ConfstackModule,
      global: true,
      providers: [
        { provide: CONFIGURATION, useFactory: owned ? configuration : () => configuration },
        ...providers,
        ...(owned ? [disposerOf(CONFIGURATION)] : []),
      ],
      exports: [CONFIGURATION, ...exports],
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
