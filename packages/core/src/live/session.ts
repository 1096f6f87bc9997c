import type { ChangeToken } from "../change-token.js";
import type { BuildContext, ConfigurationProvider, ConfigurationSource } from "../contracts.js";
import { type ConfigurationError, wrapError } from "../errors.js";
import { warn } from "../listeners.js";
import { Batcher } from "./batch.js";

/** A provider with the token taken before its first load, so that no change during start-up is lost. */
export interface Opened {
  readonly provider: ConfigurationProvider;
  readonly firstToken: ChangeToken | undefined;
}

/** Owns the providers that one build opens, until the build fails or the root is disposed. */
export class Session {
  readonly #providers: ConfigurationProvider[] = [];
  readonly #context: BuildContext;
  // Made on demand: Node loads AbortController lazily, and a synchronous build never needs one.
  #controller: AbortController | undefined;
  #report: ((error: ConfigurationError) => void) | undefined;
  readonly #early: ConfigurationError[] = [];
  closed: Promise<void> | undefined;
  /** The slots whose providers have signalled a change. */
  readonly changes = new Batcher();

  constructor(basePath: string) {
    this.#context = {
      basePath,
      batch: this.changes.batch,
      reportError: (cause) => {
        const error = wrapError(cause, "PROVIDER_FAILED", "A provider failed");
        if (this.#report) this.#report(error);
        else this.#early.push(error);
      },
    };
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    return this.#controller.signal;
  }

  open(source: ConfigurationSource): Opened {
    const provider = source.build(this.#context);
    this.#providers.push(provider);
    return { provider, firstToken: provider.getReloadToken?.() };
  }

  /** Errors from during the build are held for one turn, which gives the caller time to add `onError`. */
  reportTo(report: (error: ConfigurationError) => void): void {
    this.#report = report;
    if (this.#early.length) setTimeout(() => this.#early.splice(0).forEach(report));
  }

  close(): Promise<void> {
    if (!this.closed) {
      this.#controller?.abort();
      const disposals = this.#providers.splice(0).map(async (provider) => provider.dispose?.());
      this.closed = Promise.all(disposals.map((disposal) => disposal.catch(warn))).then(() => {});
    }
    return this.closed;
  }
}
