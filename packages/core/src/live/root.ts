import { type ChangeToken, onEachChange } from "../change-token.js";
import type { Pipeline } from "../compose.js";
import type { ConfigurationRoot, ConfigurationSnapshot, ConfigurationValidator } from "../configuration.js";
import type { ConfigurationProvider } from "../contracts.js";
import { ConfigurationError } from "../errors.js";
import { foldKey } from "../keys.js";
import { isAsync, type Layer, loadLayer, loadLayerAsync, requireSync, toLayer } from "../layer.js";
import { SnapshotView } from "../reading/snapshot.js";
import type { Scalar } from "../reading/view.js";
import { createPublisher } from "./publisher.js";
import type { Opened, Session } from "./session.js";

/** A provider with its newest good data, which a rejection may have kept from being published. */
export interface Slot extends Opened {
  layer: Layer;
  /** When the load that gave `layer` started, counted in reloads. */
  loadedAt: number;
}

type Outcome = readonly [Slot, Layer | ConfigurationError];
type Writes = Map<string, readonly [key: string, value: Scalar]>;

/** The top layer of every generation: what `set` wrote. */
export const writesLayer = (writes?: Writes): Layer => toLayer({ name: "set()" }, new Map(writes?.values()));

/** The live configuration: keeps each provider's last good data and decides when to publish. */
export class Root extends SnapshotView implements ConfigurationRoot {
  readonly #slots: readonly Slot[];
  readonly #session: Session;
  readonly #publisher: ReturnType<typeof createPublisher>;
  readonly #subscriptions: (() => void)[] = [];
  #writes: Writes = new Map();
  #reloads = 0;

  constructor(slots: readonly Slot[], pipeline: Pipeline, session: Session) {
    const publisher = createPublisher([...slots.map((slot) => slot.layer), writesLayer()], pipeline);
    super(Object.assign(publisher, { set: (key: string, value: Scalar) => this.#set(key, value) }));
    this.#slots = slots;
    this.#session = session;
    this.#publisher = publisher;
    session.reportTo(publisher.report);
    for (const slot of slots) this.#follow(slot);
  }

  #follow(slot: Slot): void {
    const { provider } = slot;
    const first = [slot.firstToken];
    if (!slot.firstToken) return;
    const getToken = () => (first.pop() ?? provider.getReloadToken?.()) as ChangeToken;
    const reload = () => (isAsync(provider) ? this.#reloadAsync([slot]) : this.#reload([slot]));
    this.#subscriptions.push(onEachChange(getToken, reload));
  }

  get providers(): readonly ConfigurationProvider[] {
    return this.#slots.map((slot) => slot.provider);
  }

  #set(key: string, value: Scalar): void {
    if (this.#session.closed) throw new ConfigurationError("DISPOSED", "This configuration is disposed.", { key });
    const writes = new Map(this.#writes);
    if (value === undefined) writes.delete(foldKey(key));
    else writes.set(foldKey(key), [key, value]);
    const publishOver = (layers: readonly Layer[]) =>
      this.#publisher.publish([...layers, writesLayer(writes)], () => {
        this.#writes = writes;
      });
    const published = this.#publisher.current.layers.slice(0, -1);
    const newest = this.#slots.map((slot) => slot.layer);
    try {
      publishOver(newest);
    } catch (error) {
      // The fault may lie in someone else's rejected edit, which should not block this write.
      if (newest.every((layer, index) => layer === published[index])) throw error;
      publishOver(published);
    }
  }

  #apply(outcomes: readonly Outcome[], startedAt: number): boolean {
    if (this.#session.closed) return false;
    const errors: ConfigurationError[] = [];
    let loaded = false;
    for (const [slot, outcome] of outcomes) {
      // A load that started later has already answered.
      if (slot.loadedAt > startedAt) continue;
      if (outcome instanceof ConfigurationError) errors.push(outcome);
      else {
        slot.layer = outcome;
        slot.loadedAt = startedAt;
        loaded = true;
      }
    }
    try {
      const written = this.#publisher.current.layers.slice(-1);
      if (loaded) this.#publisher.publish([...this.#slots.map((slot) => slot.layer), ...written]);
    } catch (error) {
      errors.push(error as ConfigurationError);
    }
    errors.forEach(this.#publisher.report);
    return !errors.length;
  }

  #reload(slots: readonly Slot[]): boolean {
    if (this.#session.closed) return false;
    const startedAt = ++this.#reloads;
    const outcomes = slots.map((slot): Outcome => {
      try {
        return [slot, loadLayer(slot.provider)];
      } catch (error) {
        return [slot, error as ConfigurationError];
      }
    });
    return this.#apply(outcomes, startedAt);
  }

  async #reloadAsync(slots: readonly Slot[]): Promise<boolean> {
    if (this.#session.closed) return false;
    const startedAt = ++this.#reloads;
    const load = async (slot: Slot): Promise<Outcome> => [
      slot,
      await loadLayerAsync(slot.provider, this.#session.signal).catch((error: ConfigurationError) => error),
    ];
    return this.#apply(await Promise.all(slots.map(load)), startedAt);
  }

  reload(): boolean {
    for (const { provider } of this.#slots) requireSync(provider, "reload");
    return this.#reload(this.#slots);
  }

  reloadAsync(): Promise<boolean> {
    return this.#reloadAsync(this.#slots);
  }

  addValidator(validator: ConfigurationValidator, onPublish?: (published: ConfigurationSnapshot) => void): () => void {
    return this.#publisher.addCheck({ validator, onPublish });
  }

  onError(listener: (error: ConfigurationError) => unknown): () => void {
    return this.#publisher.onError(listener);
  }

  dispose(): Promise<void> {
    this.#publisher.close();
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
