import { type ChangeToken, onEachChange } from "../change-token.js";
import type {
  ConfigurationRoot,
  ConfigurationSnapshot,
  ConfigurationStatus,
  ConfigurationValidator,
  SaveOptions,
  ValidatorOptions,
} from "../configuration.js";
import type { ConfigurationData, ConfigurationProvider } from "../contracts.js";
import { ConfigurationError, errorField, wrapError } from "../errors.js";
import { isAsync, type Layer, loadLayerAsync, requireSync } from "../layer.js";
import { doNothing } from "../listeners.js";
import { SnapshotView } from "../reading/snapshot.js";
import type { Scalar } from "../reading/view.js";
import { diagnose } from "./diagnostics.js";
import { type Cause, load, type Outcome, withoutStale } from "./outcomes.js";
import { chooseStore, planSave, toChanges } from "./save.js";
import type { Session } from "./session.js";
import type { Slot } from "./slot.js";
import type { Stack } from "./stack.js";

/** How often a save starts again because someone else wrote to the store first. */
const MAX_SAVE_ATTEMPTS = 40;

/** The live configuration: loads providers when they signal or when asked, and hands the outcomes to its stack. */
export class Root extends SnapshotView implements ConfigurationRoot {
  readonly #stack: Stack;
  readonly #session: Session;
  readonly #subscriptions: (() => void)[] = [];
  #reloads = 0;
  #lastSave: Promise<unknown> | undefined;

  constructor(stack: Stack, session: Session) {
    super(stack.publisher);
    this.#stack = stack;
    this.#session = session;
    stack.onEvent = (event) => {
      if (!session.closed) diagnose({ ...event, config: this });
    };
    stack.onEvent({ type: "publish", generation: 1 });
    session.reportTo((error) => stack.report(error));
    session.changes.reload = (slots, onLoaded) => this.#reload(slots, "change", onLoaded);
    // Changes that came while the sources were being loaded are taken in as one.
    session.changes.batch(() => {
      for (const slot of stack.slots) this.#follow(slot);
    });
  }

  #follow(slot: Slot): void {
    const { provider } = slot.layer;
    let first = slot.firstToken;
    if (!first) return;
    const getToken = () => {
      const token = first ?? provider.getReloadToken?.();
      first = undefined;
      return token as ChangeToken;
    };
    const reload = () => (isAsync(provider) ? this.#reloadAsync([slot], "change") : this.#session.changes.add(slot));
    this.#subscriptions.push(onEachChange(getToken, reload));
  }

  get providers(): readonly ConfigurationProvider[] {
    return this.#stack.slots.map((slot) => slot.layer.provider);
  }

  #requireOpen(key?: string): void {
    if (this.#session.closed) throw new ConfigurationError("DISPOSED", "This configuration is disposed.", { key });
  }

  override set(key: string, value: Scalar): void {
    this.#requireOpen(key);
    this.#stack.set(key, value);
  }

  #reload(slots: readonly Slot[], cause: Cause, onLoaded?: () => void): boolean {
    if (this.#session.closed) return false;
    const reload = ++this.#reloads;
    const outcomes = withoutStale(slots.map(load));
    onLoaded?.();
    return !this.#session.closed && this.#stack.apply(outcomes, reload, cause);
  }

  #loadAsync(slot: Slot): Promise<Outcome> {
    return loadLayerAsync(slot.layer, this.#session.signal).then(
      (layer) => ({ slot, layer }),
      (error: ConfigurationError) => ({ slot, error }),
    );
  }

  async #reloadAsync(slots: readonly Slot[], cause: Cause): Promise<boolean> {
    if (this.#session.closed) return false;
    const reload = ++this.#reloads;
    const outcomes = await Promise.all(slots.map((slot) => this.#loadAsync(slot)));
    return !this.#session.closed && this.#stack.apply(withoutStale(outcomes), reload, cause);
  }

  reload(): boolean {
    for (const provider of this.providers) requireSync(provider, "reload");
    return this.#reload(this.#stack.slots, "request");
  }

  reloadAsync(): Promise<boolean> {
    return this.#reloadAsync(this.#stack.slots, "request");
  }

  async save(values: ConfigurationData, { to }: SaveOptions = {}): Promise<void> {
    const index = chooseStore(this.providers, to);
    const changes = toChanges(values, (this.#stack.slots[index] as Slot).layer.rules);
    const save = async () => {
      for (let attempt = 1; ; attempt++) {
        try {
          return await this.#saveOnce(index, changes);
        } catch (error) {
          if (errorField(error, "code") !== "SAVE_CONFLICT" || attempt === MAX_SAVE_ATTEMPTS) throw error;
          // Savers that collided would otherwise collide again.
          await new Promise((resolve) => setTimeout(resolve, Math.random() * 10 * attempt));
        }
      }
    };
    const saving = (this.#lastSave ?? Promise.resolve()).then(save);
    this.#lastSave = saving.catch(doNothing);
    return saving;
  }

  async #saveOnce(index: number, requested: ReturnType<typeof toChanges>): Promise<void> {
    this.#requireOpen();
    const { publisher, slots } = this.#stack;
    const slot = slots[index] as Slot;
    const { provider } = slot.layer;
    const basis = await loadLayerAsync(slot.layer, this.#session.signal);
    this.#requireOpen();
    const { changes, layer, trials } = planSave(publisher.current.layers.with(index, basis), index, requested);
    try {
      for (const trial of trials) publisher.vet(trial);
      if (changes.size) await provider.save?.(changes, basis.data as ConfigurationData, this.#session.signal);
    } catch (error) {
      // The store has handed over its newest data and will not signal it again.
      if (errorField(error, "code") !== "SAVE_CONFLICT") await this.#reloadAsync([slot], "change");
      throw wrapError(error, "SAVE_FAILED", `Could not save to ${provider.name}`, provider.name);
    }
    await this.#readBack(index, layer);
  }

  /** The write has been made, so the caller must see it even if the store has gone away since. */
  async #readBack(index: number, expected: Layer): Promise<void> {
    const slot = this.#stack.slots[index] as Slot;
    const reload = ++this.#reloads;
    const outcome = await this.#loadAsync(slot);
    if (this.#session.closed) return;
    if (outcome.error) this.#stack.report(outcome.error);
    this.#stack.apply([outcome.error ? { slot, layer: expected } : outcome], reload, "change");
    try {
      this.#stack.publishAlone(index);
    } catch {
      // Someone else has written bad data since, which `apply` has reported.
    }
  }

  status(): ConfigurationStatus {
    return this.#stack.status();
  }

  addValidator(
    validator: ConfigurationValidator,
    onPublish?: (published: ConfigurationSnapshot) => void,
    options?: ValidatorOptions,
  ): () => void {
    try {
      return this.#stack.publisher.addCheck({ ...options, validator, onPublish });
    } catch (error) {
      this.#stack.distrustCurrent();
      throw error;
    }
  }

  distrust({ until }: { readonly until?: "change" } = {}): void {
    if (until) this.#stack.distrustCurrent();
    else this.#stack.isTrusted = false;
  }

  onError(listener: (error: ConfigurationError) => unknown): () => void {
    return this.#stack.publisher.onError(listener);
  }

  dispose(): Promise<void> {
    this.#stack.endFirstTurn();
    this.#stack.publisher.close();
    for (const unsubscribe of this.#subscriptions.splice(0)) unsubscribe();
    return this.#session.close();
  }

  [Symbol.dispose](): void {
    void this.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }
}
