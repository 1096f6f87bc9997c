import type { ConfigurationStatus, ConfigurationTransform, DiagnosticsMessage } from "../configuration.js";
import { type ConfigurationError, wrapError } from "../errors.js";
import type { Layer } from "../layer.js";
import { guard } from "../listeners.js";
import { isSecretAsWritten } from "../reading/masking.js";
import type { Scalar } from "../reading/view.js";
import { merge } from "../tree/merge.js";
import { type Cause, type Outcome, record } from "./outcomes.js";
import { type Candidate, Publisher } from "./publisher.js";
import { type Slot, statusOf } from "./slot.js";
import { createWrites } from "./writes.js";

/** Load failures that mean an edit was refused, and not that a source was out of reach. */
const BAD_DATA = ["PARSE_ERROR", "DUPLICATE_KEY", "LIMIT_EXCEEDED", "INVALID_DATA"];

export type Event = Omit<DiagnosticsMessage, "config">;

/** Keeps each provider's last good data, and decides what to publish. */
export class Stack {
  readonly publisher: Publisher;
  /** Hears of publishes, rejections and failures. */
  onEvent: ((event: Event) => void) | undefined;
  /** Whether providers are told that their data was accepted. */
  isTrusted = true;
  readonly #write: ReturnType<typeof createWrites>;
  #generation = 1;
  #publishedAt = new Date();
  #rejected: ConfigurationError | undefined;
  /** Runs while the caller of `build` may still be adding the validators that judge the first data. */
  #firstTurn: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly slots: readonly Slot[],
    writes: Layer,
    transforms: readonly ConfigurationTransform[],
  ) {
    this.publisher = new Publisher([...this.#newest(), writes], transforms);
    this.#write = createWrites(writes);
    if (slots.some((slot) => slot.layer.provider.onAccepted)) this.#firstTurn = setTimeout(() => this.endFirstTurn());
  }

  #newest(): Layer[] {
    return this.slots.map((slot) => slot.layer);
  }

  get #writes(): Layer {
    return this.publisher.current.layers.at(-1) as Layer;
  }

  #publish(candidate: Candidate): void {
    const { layers } = candidate.generation;
    if (this.slots.every((slot, index) => slot.layer === layers[index])) this.#rejected = undefined;
    if (candidate.hasChanges) {
      this.#generation++;
      this.#publishedAt = new Date();
    }
    this.publisher.publish(candidate, () => {
      if (!this.#firstTurn) this.#tellAccepted();
      if (candidate.hasChanges) this.onEvent?.({ type: "publish", generation: this.#generation });
    });
  }

  #tellAccepted(): void {
    if (!this.isTrusted) return;
    for (const [index, slot] of this.slots.entries()) {
      const layer = this.publisher.current.layers[index] as Layer;
      const { provider, data } = layer;
      if (slot.settled === layer || !provider.onAccepted || !data) continue;
      slot.settled = layer;
      guard(
        () => provider.onAccepted?.(data, (key) => isSecretAsWritten(layer, key)),
        (error) => this.report(wrapError(error, "PROVIDER_FAILED", "A provider failed", provider.name)),
      );
    }
  }

  endFirstTurn(): void {
    if (!this.#firstTurn) return;
    clearTimeout(this.#firstTurn);
    this.#firstTurn = undefined;
    this.#tellAccepted();
  }

  /** Keeps providers from being told that the current data was accepted, when a new validator has refused it. */
  distrustCurrent(): void {
    for (const [index, slot] of this.slots.entries()) slot.settled = this.publisher.current.layers[index];
  }

  report(error: ConfigurationError, type: "reject" | "failure" = "failure"): void {
    this.onEvent?.({ type, generation: this.#generation, source: error.source, error });
    this.publisher.report(error);
  }

  /** Takes in the outcomes of one reload and publishes the newest data. Says whether all went well. */
  apply(outcomes: readonly Outcome[], reload: number, cause: Cause): boolean {
    const { hasNewData, errors } = record(this.slots, outcomes, reload, cause);
    let rejection: ConfigurationError | undefined;
    try {
      if (hasNewData) this.#publish(this.publisher.vet([...this.#newest(), this.#writes]));
    } catch (error) {
      rejection = error as ConfigurationError;
      this.#rejected = rejection;
    }
    for (const error of errors) this.report(error);
    if (rejection) this.report(rejection, "reject");
    return !errors.length && !rejection;
  }

  /** Publishes one slot's newest data beside the others' published data, past any edit of theirs that is rejected. */
  publishAlone(index: number): void {
    const { layers } = this.publisher.current;
    const { layer } = this.slots[index] as Slot;
    if (layers[index] !== layer) this.#publish(this.publisher.vet(layers.with(index, layer)));
  }

  set(key: string, value: Scalar): void {
    const { layers, merged } = this.publisher.current;
    const write = this.#write(this.#writes, key, value);
    const newest = this.#newest();
    let candidate: Candidate | undefined;
    try {
      const isBehind = newest.some((layer, index) => layer !== layers[index]);
      if (isBehind) candidate = this.publisher.vet([...newest, write.layer]);
    } catch {
      // The fault may lie in someone else's rejected edit, which should not block this write.
    }
    candidate ??= this.publisher.vet(layers.with(-1, write.layer), write.addition && merge([merged, write.addition]));
    write.commit();
    this.#publish(candidate);
  }

  status(): ConfigurationStatus {
    const unreadable = this.slots.find(({ error }) => error && BAD_DATA.includes(error.code));
    return {
      generation: this.#generation,
      publishedAt: this.#publishedAt,
      rejected: this.#rejected ?? unreadable?.error,
      sources: this.slots.map(statusOf),
    };
  }
}
