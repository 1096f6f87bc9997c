import type { Answer } from "./client.js";

/** How long a token or a lease has left. Times are those of `performance.now()`. */
export interface Term {
  /** The whole time that Vault grants at once, in milliseconds. */
  readonly length: number;
  readonly endsAt: number;
  /** When to renew or replace it: with half of its length to spare, for outages and for the app to move over. */
  readonly dueAt: number;
  readonly isRenewable: boolean;
  /** No renewal will put off its end. */
  readonly isLast: boolean;
}

export const ENDLESS: Term = { length: 0, endsAt: Infinity, dueAt: Infinity, isRenewable: false, isLast: false };
export const ENDED: Term = { length: 0, endsAt: 0, dueAt: 0, isRenewable: false, isLast: true };

/** The term that Vault has granted. `fullLength` is that of the one before, for a renewal. */
export function termOf(
  { lease_duration: seconds = 0, renewable = false }: Pick<Answer, "lease_duration" | "renewable">,
  askedAt: number,
  fullLength = 0,
): Term {
  const granted = Math.max(seconds, 1) * 1000;
  const length = Math.max(granted, fullLength);
  const endsAt = askedAt + granted;
  // Near its maximum Vault still says "renewable", and only the duration shrinks.
  return { length, endsAt, dueAt: endsAt - length / 2, isRenewable: renewable, isLast: !renewable || granted < length };
}

/** The term of something that we may not renew. */
export const unrenewable = (term: Term): Term => ({ ...term, isRenewable: false, isLast: true });

export const hasCome = (time: number): boolean => performance.now() >= time;
