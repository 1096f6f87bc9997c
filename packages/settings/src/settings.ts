import type { ConfigurationError, ConfigurationRoot } from "@confstack/core";
import type { Environment } from "@confstack/defaults";
import type { Frozen, Options } from "@confstack/options";
import type { Names } from "./names.js";
import { INSPECT, redactorOf } from "./printing.js";
import { Redactor } from "./redaction.js";
import { secretPathsOf } from "./secret-paths.js";
import type { Settings } from "./types.js";

type Callback = (...values: never[]) => unknown;

const isSame = (a: unknown, b: unknown) =>
  Object.is(a, b) || process.getBuiltinModule("node:util").isDeepStrictEqual(a, b);

/** Options and their root, behind one face. */
export class LiveSettings<T> implements Settings<T> {
  readonly #config: ConfigurationRoot;
  readonly #options: Options<T>;
  readonly #names: Names;

  constructor(
    config: ConfigurationRoot,
    options: Options<T>,
    names: Names,
    readonly environment: Environment,
  ) {
    this.#config = config;
    this.#options = options;
    this.#names = names;
  }

  get current(): Frozen<T> {
    return this.#options.snapshot().value;
  }

  get config(): ConfigurationRoot {
    return this.#config;
  }

  get options(): Options<T> {
    return this.#options;
  }

  get #redactor(): Redactor {
    return redactorOf(this.current) ?? new Redactor(this.#names, this.#config);
  }

  get secretPaths(): string[] {
    return secretPathsOf(this.current, this.#names, this.#redactor);
  }

  redacted(): Record<string, unknown> {
    return this.#redactor.redact(this.current, []) as Record<string, unknown>;
  }

  onChange(first: Callback, second?: Callback): () => void {
    const select = (second ? first : (value: unknown) => value) as (value: unknown) => unknown;
    const listener = (second ?? first) as (next: unknown, previous: unknown) => unknown;
    return this.#options.monitor.onChange((next, previous) => {
      const nextPart = select(next);
      const previousPart = select(previous);
      return second && isSame(nextPart, previousPart) ? undefined : listener(nextPart, previousPart);
    });
  }

  onError(listener: (error: ConfigurationError) => unknown): () => void {
    return this.#config.onError(listener);
  }

  toJSON(): unknown {
    return this.redacted();
  }

  [INSPECT](): unknown {
    return this.redacted();
  }

  dispose(): Promise<void> {
    this.#options.dispose();
    return this.#config.dispose();
  }

  [Symbol.dispose](): void {
    void this.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }
}
