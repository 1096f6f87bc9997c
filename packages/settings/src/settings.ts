import { ConfigurationError, type ConfigurationRoot, printable, reasonOf } from "@confstack/core";
import type { Environment } from "@confstack/defaults";
import type { Frozen, Options } from "@confstack/options";
import type { Names } from "./names.js";
import { INSPECT, redactorOf } from "./printing.js";
import { Redactor } from "./redaction.js";
import { type Resource, type ResourceOptions, startResource } from "./resource.js";
import { secretPathsOf } from "./secret-paths.js";
import type { Settings } from "./types.js";

type Callback = (...values: never[]) => unknown;

const isSame = (a: unknown, b: unknown) =>
  Object.is(a, b) || process.getBuiltinModule("node:util").isDeepStrictEqual(a, b);

/** Options and their root, behind one face. */
export class LiveSettings<T> implements Settings<T, unknown> {
  readonly #resources = new Set<Resource<unknown>>();
  readonly #report: (error: ConfigurationError) => void;
  readonly #flags: unknown;
  readonly #config: ConfigurationRoot;
  readonly #options: Options<T>;
  readonly #names: Names;

  constructor(
    config: ConfigurationRoot,
    options: Options<T>,
    names: Names,
    readonly environment: Environment,
    report: (error: ConfigurationError) => void,
    flags: unknown,
  ) {
    this.#report = report;
    this.#flags = flags;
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

  get flags(): unknown {
    return this.#flags;
  }

  /** A driver's message may quote the password that it was given. */
  #reportFailure(problem: string, cause: unknown): void {
    const reason = reasonOf(cause);
    const quotes = ([key, text = ""]: [string, string | undefined]) =>
      text.length > 3 && reason.includes(text) && this.#config.isSecret(key);
    const isSafe = !this.#config.entries().some(quotes);
    const message = `${problem}: ${isSafe ? reason : "the reason is not shown because it quotes a secret"}`;
    this.#report(new ConfigurationError("RESOURCE_FAILED", printable(message), isSafe ? { cause } : {}));
  }

  async resource<Part, Thing>(select: (settings: Frozen<T>) => Part, options: ResourceOptions<Part, Thing>) {
    const { resource, ready } = startResource(
      {
        first: select(this.#options.monitor.currentValue),
        onChange: (listener) => this.onChange(select, listener),
        isSame,
        report: (problem, cause) => this.#reportFailure(problem, cause),
      },
      options,
    );
    this.#resources.add(resource);
    try {
      await ready;
      return resource;
    } catch (error) {
      this.#resources.delete(resource);
      await resource.dispose();
      throw error;
    }
  }

  toJSON(): unknown {
    return this.redacted();
  }

  [INSPECT](): unknown {
    return this.redacted();
  }

  async dispose(): Promise<void> {
    this.#options.dispose();
    await Promise.all([...Array.from(this.#resources, (resource) => resource.dispose()), this.#config.dispose()]);
  }

  [Symbol.dispose](): void {
    void this.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }
}
