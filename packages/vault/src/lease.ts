import type { Call } from "./client.js";
import { hasStatus, isRefusal, isTokenInvalid } from "./errors.js";
import type { Token } from "./session.js";
import { ENDED, hasCome, type Term, termOf, unrenewable } from "./term.js";

/** Vault rounds to whole seconds, once for the token and once for the lease. */
const ROUNDING = 2000;

export interface Lease {
  readonly id: string;
  /** The token that made it. It ends with that token, whatever its own term says. */
  readonly token: Token;
  term: Term;
}

export const isAlive = ({ term, token }: Lease): boolean => !hasCome(Math.min(term.endsAt, token.term.endsAt));

/** Renews a lease as far as Vault allows. */
export async function renew(call: Call, token: Token, lease: Lease): Promise<void> {
  try {
    const answer = await call("sys/leases/renew", token.id, { lease_id: lease.id });
    lease.term = termOf(answer, answer.askedAt, lease.term.length);
  } catch (error) {
    if (isTokenInvalid(error)) throw error;
    if (hasStatus(error, 400) && /not found|invalid lease|lease expired/.test(error.reason)) {
      lease.term = ENDED;
    } else if (hasStatus(error, 403) || (hasStatus(error, 400, 500) && hasCome(lease.term.dueAt))) {
      // The policy forbids it, or the engine cannot do it. A new lease may still be had.
      lease.term = unrenewable(lease.term);
    } else throw error;
  }
}

/** When to renew or replace a lease, given the token that a new one would have. */
export function dueAtOf(lease: Lease, token: Token): number {
  if (lease.token !== token) return 0;
  const { term } = lease;
  // A new one would end with the same token, and so be no better.
  const isAsGoodAsAny = term.isLast && token.term.isLast && token.term.endsAt <= term.endsAt + ROUNDING;
  return isAsGoodAsAny ? Infinity : term.dueAt;
}

export async function revoke(call: Call, token: Token, { id }: Lease): Promise<void> {
  try {
    // Only this form lets a policy be limited to one role's leases.
    await call(`sys/leases/revoke/${id}`, token.id, {});
  } catch (error) {
    if (!isRefusal(error)) throw error;
    await call("sys/leases/revoke", token.id, { lease_id: id });
  }
}
