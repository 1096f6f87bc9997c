import type { Slot } from "./slot.js";

/** Gathers the slots whose providers signal a change, so that they are reloaded as one. */
export class Batcher {
  /** Reloads slots, and calls `onLoaded` between loading and publishing. */
  reload: ((slots: readonly Slot[], onLoaded: () => void) => void) | undefined;
  #gathered: Set<Slot> | undefined;
  readonly #callbacks: (() => void)[] = [];

  /** Runs a function, then reloads all the slots that were added meanwhile. */
  readonly batch = (signalChanges: () => void, onLoaded?: () => void): void => {
    if (onLoaded) this.#callbacks.push(onLoaded);
    if (this.#gathered) signalChanges();
    else this.#gather(signalChanges);
  };

  #gather(signalChanges: () => void): void {
    const slots = new Set<Slot>();
    this.#gathered = slots;
    try {
      signalChanges();
    } finally {
      this.#gathered = undefined;
      const callbacks = this.#callbacks.splice(0);
      const onLoaded = () => {
        for (const callback of callbacks.splice(0)) callback();
      };
      if (slots.size) this.reload?.([...slots], onLoaded);
      onLoaded();
    }
  }

  /** Reloads a slot at the end of the running batch or, outside one, at once. */
  add(slot: Slot): void {
    this.batch(() => this.#gathered?.add(slot));
  }
}
