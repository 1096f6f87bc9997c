import { compose, type Pipeline } from "./compose.js";
import type { ConfigurationRoot, ConfigurationSnapshot, ConfigurationTransform } from "./configuration.js";
import type { ConfigurationSource } from "./contracts.js";
import { ConfigurationError } from "./errors.js";
import { loadLayer, loadLayerAsync, requireSync } from "./layer.js";
import { Root, type Slot, writesLayer } from "./live/root.js";
import { Session } from "./live/session.js";
import { snapshotOf } from "./reading/snapshot.js";

/** Chooses a source from the layers before it, once per build. `undefined` adds none. */
export type SourceFactory = (earlier: ConfigurationSnapshot) => ConfigurationSource | undefined;

/** Options of `ConfigurationBuilder`. */
export interface ConfigurationBuilderOptions {
  /** `"merge"` (the default) overlays arrays by index, as .NET does. With `"replace"`, a later array wins whole. */
  readonly arrays?: "merge" | "replace";
}

/** The methods that `extend` makes of `addX` functions. */
export type BuilderMethods<Extensions> = {
  [Name in keyof Extensions]: Extensions[Name] extends (builder: never, ...rest: infer Arguments) => unknown
    ? <Self>(this: Self, ...rest: Arguments) => Self
    : never;
};

const earlierView = (slots: readonly (Slot | undefined)[], pipeline: Pipeline) =>
  snapshotOf(compose([...slots.flatMap((slot) => slot?.layer ?? []), writesLayer()], pipeline));

/** Collects sources, lowest precedence first, and builds a live configuration from them. */
export class ConfigurationBuilder {
  /** The sources so far. Edit the array to insert or remove one. */
  readonly sources: (ConfigurationSource | SourceFactory)[] = [];
  readonly #transforms: { transform: ConfigurationTransform; order: number }[] = [];
  readonly #replaceArrays: boolean;
  #basePath: string | undefined;

  constructor({ arrays = "merge" }: ConfigurationBuilderOptions = {}) {
    this.#replaceArrays = arrays === "replace";
    if (!this.#replaceArrays && arrays !== "merge") {
      throw new ConfigurationError("INVALID_ARGUMENT", 'arrays must be "merge" or "replace".');
    }
  }

  /** Adds a source above those so far, or a function that makes one from their values. */
  add(source: ConfigurationSource | SourceFactory): this {
    this.sources.push(source);
    return this;
  }

  /** Sets the folder, as a path or file URL, that all relative paths start from. Default: the working directory. */
  setBasePath(path: string | URL): this {
    this.#basePath =
      typeof path === "string"
        ? path
        : (path.host && `//${path.host}`) + decodeURIComponent(path.pathname).replace(/^\/(?=\w:)/, "");
    return this;
  }

  /** Makes `addX(builder, …)` functions chainable methods of this one builder. */
  extend<Extensions extends Record<string, (builder: this, ...rest: never[]) => unknown>>(
    extensions: Extensions,
  ): this & BuilderMethods<Extensions> {
    for (const [name, extension] of Object.entries(extensions)) {
      if (name in ConfigurationBuilder.prototype || name === "sources") {
        throw new ConfigurationError("INVALID_ARGUMENT", `The builder already has ${name}. Rename the extension.`);
      }
      const method = (...rest: never[]) => {
        extension(this, ...rest);
        return this;
      };
      Object.assign(this, { [name]: method });
    }
    return this as this & BuilderMethods<Extensions>;
  }

  /** Adds a step that rewrites merged values. Steps run by `order` (default 0, lowest first), then as added. */
  addTransform(transform: ConfigurationTransform, { order = 0 }: { readonly order?: number } = {}): this {
    this.#transforms.push({ transform, order });
    return this;
  }

  #start(): [Session, Pipeline] {
    const transforms = this.#transforms.toSorted((a, b) => a.order - b.order).map((entry) => entry.transform);
    return [
      new Session(this.#basePath ?? globalThis.process?.cwd?.() ?? "/"),
      { replaceArrays: this.#replaceArrays, transforms },
    ];
  }

  /** Loads every source. Throws `ASYNC_SOURCE` if one is asynchronous. */
  build(): ConfigurationRoot {
    const [session, pipeline] = this.#start();
    const slots: Slot[] = [];
    try {
      for (const entry of this.sources) {
        const source = typeof entry === "function" ? entry(earlierView(slots, pipeline)) : entry;
        if (!source) continue;
        const opened = session.open(source);
        requireSync(opened.provider, "build");
        slots.push({ ...opened, layer: loadLayer(opened.provider), loadedAt: 0 });
      }
      return new Root(slots, pipeline, session);
    } catch (error) {
      void session.close();
      throw error;
    }
  }

  /** Loads all sources at once; only a source made from earlier layers waits for them. Aborting rejects with the signal's reason. */
  async buildAsync({ signal }: { readonly signal?: AbortSignal } = {}): Promise<ConfigurationRoot> {
    signal?.throwIfAborted();
    const [session, pipeline] = this.#start();
    const loads: Promise<Slot | undefined>[] = [];
    const load = async (entry: ConfigurationSource | SourceFactory): Promise<Slot | undefined> => {
      const source = typeof entry === "function" ? entry(earlierView(await Promise.all(loads), pipeline)) : entry;
      if (!source || session.closed) return undefined;
      const opened = session.open(source);
      return { ...opened, layer: await loadLayerAsync(opened.provider, session.signal), loadedAt: 0 };
    };
    try {
      const slots = await new Promise<(Slot | undefined)[]>((resolve, reject) => {
        const abort = () => reject(signal?.reason);
        signal?.addEventListener("abort", abort);
        for (const entry of this.sources) loads.push(load(entry));
        Promise.all(loads)
          .finally(() => signal?.removeEventListener("abort", abort))
          .then(resolve, reject);
      });
      return new Root(
        slots.filter((slot) => !!slot),
        pipeline,
        session,
      );
    } catch (error) {
      await session.close();
      throw error;
    }
  }
}
