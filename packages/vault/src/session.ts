// Keeps a token at hand: renews it, and gets the next one in time.
import type { Call } from "./client.js";
import { isRefusal, isTokenInvalid } from "./errors.js";
import type { Login } from "./login.js";
import { ENDED, ENDLESS, hasCome, type Term, termOf, unrenewable } from "./term.js";

const SHORTEST_WAIT = 250;
const LONGEST_WAIT = 30_000;

export interface Token {
  readonly id: string;
  /** We made it, and revoking it ends all its leases. Batch tokens cannot be revoked. */
  readonly isOursToRevoke: boolean;
  term: Term;
}

async function lookUp(call: Call, id: string): Promise<Term> {
  try {
    const { data, askedAt } = await call("auth/token/lookup-self", id);
    if (!data?.expire_time) return ENDLESS;
    const renewable = data.renewable === true;
    const length = Number(data.period || data.creation_ttl || 0) * 1000;
    const term = termOf({ lease_duration: Number(data.ttl), renewable }, askedAt, length);
    // Here less than the whole length is only its age.
    return { ...term, isLast: !renewable };
  } catch (error) {
    // Without the default policy a token can neither look itself up nor renew itself, but it can read.
    if (isRefusal(error) && !isTokenInvalid(error)) return ENDLESS;
    throw error;
  }
}

export type Session = ReturnType<typeof createSession>;

export function createSession(login: Login, hide: (credential: string) => string) {
  let current: Token | undefined;
  let own: Token[] = [];

  /** Vault no longer knows the token, so its leases have gone too. */
  function forget(): void {
    if (current) current.term = ENDED;
    current = undefined;
  }

  async function renew(call: Call): Promise<void> {
    const token = current;
    if (!token?.term.isRenewable || !hasCome(token.term.dueAt)) return;
    try {
      const { auth = {}, askedAt } = await call("auth/token/renew-self", token.id, {});
      token.term = termOf(auth, askedAt, token.term.length);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      token.term = isTokenInvalid(error) ? ENDED : unrenewable(token.term);
    }
  }

  const isEnding = () => !!current?.term.isLast && hasCome(current.term.dueAt);

  return {
    renew,
    forget,
    isEnding,
    token: () => current,
    /** Earlier tokens are left to expire: the app may still be using their leases. */
    own: () => own.filter(({ term }) => !hasCome(term.endsAt)),

    /** Leaves a token that is fit for use, or throws. The one before may then have some time left. */
    async refresh(call: Call): Promise<void> {
      if ("borrow" in login) {
        const id = await login.borrow();
        if (id !== current?.id) current = { id, isOursToRevoke: false, term: await lookUp(call, id) };
        // Its owner may have renewed it.
        else if (hasCome(current.term.endsAt)) current.term = await lookUp(call, id);
        return renew(call);
      }
      await renew(call);
      if (current && hasCome(current.term.endsAt)) forget();
      if (current && !isEnding()) return;
      const { auth, askedAt } = await login.logIn(call);
      if (!auth?.client_token) throw new Error("the login gave no token");
      const term = auth.lease_duration ? termOf(auth, askedAt) : ENDLESS;
      current = { id: hide(auth.client_token), isOursToRevoke: auth.token_type !== "batch", term };
      own = [...this.own(), current];
    },

    /** When `refresh` is next needed. A borrowed token that is ending is looked at more and more often. */
    dueAt(): number {
      if (!current) return 0;
      if (!isEnding() || "logIn" in login) return current.term.dueAt;
      const now = performance.now();
      if (current.term.endsAt <= now) return 0;
      return now + Math.min(Math.max((current.term.endsAt - now) / 4, SHORTEST_WAIT), LONGEST_WAIT);
    },
  };
}
