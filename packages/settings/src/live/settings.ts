import { isObject } from "@confstack/binder/internal";
import {
  ConfigurationError,
  type ConfigurationRoot,
  type ConfigurationSnapshot,
  printable,
  reasonOf,
} from "@confstack/core";
import type { Environment } from "@confstack/defaults";
import { deriveOptions, type Frozen, type Options } from "@confstack/options";
import { createWarner, restartWarning, warningsOf } from "../advice/warnings.js";
import type { Settings } from "../definition/types.js";
import type { Stack } from "../layers/stack.js";
import { INSPECT, Printer } from "../secrets/printing.js";
import { Redactor } from "../secrets/redaction.js";
import { secretPathsOf } from "../secrets/secret-paths.js";
import { isSame } from "../values.js";
import type { BindingContext } from "./binding.js";
import { publicPartOf } from "./public.js";
import { type Resource, type ResourceOptions, startResource } from "./resource.js";
import { holdingUntilRestart } from "./restart.js";

type Callback = (...values: never[]) => unknown;

/** Options and their root, behind one face. */
export class LiveSettings<T> implements Settings<T> {
  readonly environment: Environment;
  readonly #config: ConfigurationRoot;
  readonly #context: BindingContext;
  readonly #options: Options<T>;
  readonly #flags: unknown;
  readonly #printer = new Printer();
  readonly #resources = new Set<Resource<unknown>>();
  readonly #publicParts = new WeakMap<object, unknown>();
  #pendingRestart: readonly string[] = [];

  constructor(config: ConfigurationRoot, context: BindingContext, stack: Stack | undefined) {
    const { plan, resolving } = context;
    this.environment = context.environment;
    this.#config = config;
    this.#context = context;

    const bind = holdingUntilRestart(context);
    const pending = new WeakMap<ConfigurationSnapshot, readonly string[]>();
    this.#options = deriveOptions(plan.members.at(-1)?.schema as never, config, {
      make(generation) {
        const held = bind(generation);
        pending.set(generation, Object.freeze(held.pending));
        return held.value as T;
      },
      onNew: this.#printer.maskWhenPrinted,
    });

    const warn = createWarner(plan.options.onWarning);
    const redactorOf = (generation: ConfigurationSnapshot, earlier?: Redactor) =>
      new Redactor(plan.names, generation, resolving.resolutionOf(generation), earlier);
    // What waits for a restart is as secret as it was then.
    const first = plan.options.restartRequired?.length ? redactorOf(config.snapshot()) : undefined;
    const onPublish = (generation: ConfigurationSnapshot) => {
      this.#pendingRestart = pending.get(generation) ?? this.#pendingRestart;
      this.#printer.publish(
        this.#options.monitor.currentValue,
        generation,
        redactorOf(generation, this.#pendingRestart.length ? first : undefined),
      );
      const waiting = this.#pendingRestart.map((key) => restartWarning(key, config));
      warn([...warningsOf(context, config, resolving.oldNames.splice(0), stack), ...waiting]);
    };
    onPublish(config.snapshot());
    config.addValidator(() => true, onPublish);
    this.#flags = plan.options.flags?.bind(config, { onWarning: plan.options.onWarning });
  }

  get current(): Frozen<T> {
    return this.#options.snapshot().value;
  }

  get public(): never {
    const { current } = this;
    const part =
      (isObject(current) && this.#publicParts.get(current)) || publicPartOf(current, this.#context.plan.options.public);
    if (isObject(current)) this.#publicParts.set(current, part);
    return part as never;
  }

  get pendingRestart(): readonly string[] {
    return this.#pendingRestart;
  }

  get flags(): unknown {
    return this.#flags;
  }

  get config(): ConfigurationRoot {
    return this.#config;
  }

  get options(): Options<T> {
    return this.#options;
  }

  /** The current value is the newest or a scope's, and either keeps its redactor. */
  get #redactor(): Redactor {
    return this.#printer.redactorOf(this.current) as Redactor;
  }

  get secretPaths(): string[] {
    return secretPathsOf(this.current, this.#context.plan.names, this.#redactor);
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

  /** A driver's message may quote the password that it was given. */
  #reportFailure(problem: string, cause: unknown): void {
    const reason = reasonOf(cause);
    const quotes = ([key, text = ""]: [string, string | undefined]) =>
      text.length > 3 && reason.includes(text) && this.#config.isSecret(key);
    const isSafe = !this.#config.entries().some(quotes);
    const message = `${problem}: ${isSafe ? reason : "the reason is not shown because it quotes a secret"}`;
    this.#context.resolving.report(
      new ConfigurationError("RESOURCE_FAILED", printable(message), isSafe ? { cause } : {}),
    );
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
    // A source may take back the credentials that a resource is still using.
    if (this.#resources.size) await Promise.all(Array.from(this.#resources, (resource) => resource.dispose()));
    await this.#config.dispose();
  }

  [Symbol.dispose](): void {
    void this.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }
}
