import { reasonOf } from "./errors.js";

export type OnFailure = (error: unknown) => void;

/** Runs a callback and hands over whatever it throws or rejects with. */
export function guard(callback: () => unknown, onFailure: OnFailure): void {
  try {
    const result = callback();
    if (result instanceof Promise) result.catch(onFailure);
  } catch (error) {
    onFailure(error);
  }
}

/** Subscriptions in order. Each is wrapped, so that one function can subscribe twice. */
export type Listeners<T> = Set<{ readonly listener: T }>;

export function subscribe<T>(listeners: Listeners<T>, listener: T): () => void {
  const entry = { listener };
  listeners.add(entry);
  return () => void listeners.delete(entry);
}

/** Calls those subscribed now, skipping any that unsubscribe before their turn. */
export function emit<T>(listeners: Listeners<T>, call: (listener: T) => unknown, onFailure: OnFailure): void {
  for (const entry of [...listeners]) if (listeners.has(entry)) guard(() => call(entry.listener), onFailure);
}

export const doNothing = (): void => {};

export const warn: OnFailure = (error) => console.warn(`confstack: ${reasonOf(error)}`);
