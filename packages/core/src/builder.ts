import { compose } from "./compose.js";
import type { ConfigurationRoot, ConfigurationSnapshot, ConfigurationTransform } from "./configuration.js";
import type { ConfigurationSource, KeyMapper } from "./contracts.js";
import { ConfigurationError } from "./errors.js";
import { type LayerRules, loadLayer, loadLayerAsync, requireSync } from "./layer.js";
import { refresh } from "./live/outcomes.js";
import { Root } from "./live/root.js";
import { Session } from "./live/session.js";
import { createSlot, type Slot } from "./live/slot.js";
import { Stack } from "./live/stack.js";
import { emptyWrites } from "./live/writes.js";
import { snapshotOf } from "./reading/snapshot.js";
import type { Resolver } from "./resolver.js";

/** Chooses a source from the layers before it, once per build. `undefined` adds none. */
export type SourceFactory = (earlier: ConfigurationSnapshot) => ConfigurationSource | undefined;

/** Options of `ConfigurationBuilder`. */
export interface ConfigurationBuilderOptions {
  /** `"merge"` (the default) overlays arrays by index, as .NET does. With `"replace"`, a later array wins whole. */
  readonly arrays?: "merge" | "replace";
  /** `"hide"` (the default): `null` hides the value below it, as in .NET. With `"clear"`, it removes the section too. */
  readonly nulls?: "hide" | "clear";
  /** Renames each layer's keys before the layers merge. Two keys of a layer that meet with different values are an error. */
  readonly mapKey?: KeyMapper;
  /** Merges the layers in place of the rules above, by a schema. */
  readonly resolver?: Resolver;
}

/** The methods that `extend` makes of `addX` functions. */
export type BuilderMethods<Extensions> = {
  [Name in keyof Extensions]: Extensions[Name] extends (builder: never, ...rest: infer Arguments) => unknown
    ? <Self>(this: Self, ...rest: Arguments) => Self
    : never;
};

function requireOneOf(option: string, value: string, choices: readonly [string, string]): void {
  if (choices.includes(value)) return;
  throw new ConfigurationError("INVALID_ARGUMENT", `${option} must be "${choices[0]}" or "${choices[1]}".`);
}

function pathOf({ host, pathname }: URL): string {
  const share = host ? `//${host}` : "";
  // A Windows path starts with its drive.
  return share + decodeURIComponent(pathname).replace(/^\/(?=\w:)/, "");
}

/** Collects sources, lowest precedence first, and builds a live configuration from them. */
export class ConfigurationBuilder {
  /** The sources so far. Edit the array to insert or remove one. */
  readonly sources: (ConfigurationSource | SourceFactory)[] = [];
  readonly #transforms: { transform: ConfigurationTransform; order: number }[] = [];
  readonly #rules: LayerRules;
  #basePath: string | undefined;

  constructor({ arrays = "merge", nulls = "hide", mapKey, resolver }: ConfigurationBuilderOptions = {}) {
    requireOneOf("arrays", arrays, ["merge", "replace"]);
    requireOneOf("nulls", nulls, ["hide", "clear"]);
    this.#rules = { replaceArrays: arrays === "replace", clearByNull: nulls === "clear", mapKey, resolver };
  }

  /** Adds a source above those so far, or a function that makes one from their values. */
  add(source: ConfigurationSource | SourceFactory): this {
    this.sources.push(source);
    return this;
  }

  /** Sets the folder, as a path or file URL, that all relative paths start from. Default: the working directory. */
  setBasePath(path: string | URL): this {
    this.#basePath = typeof path === "string" ? path : pathOf(path);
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

  /** What one build needs. It holds to the transforms of this moment, whatever is added to the builder later. */
  #start() {
    const session = new Session(this.#basePath ?? globalThis.process?.cwd?.() ?? "/");
    const transforms = this.#transforms.toSorted((a, b) => a.order - b.order).map((entry) => entry.transform);
    const present = (slots: readonly (Slot | undefined)[]) => slots.filter((slot) => slot !== undefined);
    const writesAbove = (slots: readonly unknown[]) => emptyWrites(slots.length, this.#rules);
    return {
      session,
      viewOf: (slots: readonly (Slot | undefined)[]) =>
        snapshotOf(compose([...present(slots).map((slot) => slot.layer), writesAbove(slots)], transforms)),
      rootOf: (slots: readonly (Slot | undefined)[]) =>
        new Root(new Stack(refresh(present(slots)), writesAbove(slots), transforms), session),
    };
  }

  /** Loads every source. Throws `ASYNC_SOURCE` if one is asynchronous. */
  build(): ConfigurationRoot {
    const { session, viewOf, rootOf } = this.#start();
    const slots: Slot[] = [];
    try {
      for (const entry of this.sources) {
        const source = typeof entry === "function" ? entry(viewOf(slots)) : entry;
        if (!source) continue;
        const { provider, firstToken } = session.open(source);
        requireSync(provider, "build");
        slots.push(createSlot(loadLayer({ provider, precedence: slots.length, rules: this.#rules }), firstToken));
      }
      return rootOf(slots);
    } catch (error) {
      void session.close();
      throw error;
    }
  }

  /** Loads all sources at once; only a source made from earlier layers waits for them. Aborting rejects with the signal's reason. */
  async buildAsync({ signal }: { readonly signal?: AbortSignal } = {}): Promise<ConfigurationRoot> {
    signal?.throwIfAborted();
    const { session, viewOf, rootOf } = this.#start();
    const loads: Promise<Slot | undefined>[] = [];
    const load = async (entry: ConfigurationSource | SourceFactory, precedence: number): Promise<Slot | undefined> => {
      const source = typeof entry === "function" ? entry(viewOf(await Promise.all(loads))) : entry;
      if (!source || session.closed) return undefined;
      const { provider, firstToken } = session.open(source);
      return createSlot(await loadLayerAsync({ provider, precedence, rules: this.#rules }, session.signal), firstToken);
    };
    try {
      const slots = await new Promise<(Slot | undefined)[]>((resolve, reject) => {
        const abort = () => reject(signal?.reason);
        signal?.addEventListener("abort", abort);
        for (const entry of this.sources) loads.push(load(entry, loads.length));
        Promise.all(loads)
          .finally(() => signal?.removeEventListener("abort", abort))
          .then(resolve, reject);
      });
      return rootOf(slots);
    } catch (error) {
      await session.close();
      throw error;
    }
  }
}
