import { reasonOf } from "@confstack/core";
import type { Call } from "./client.js";
import { isTokenInvalid } from "./errors.js";
import { revoke } from "./lease.js";
import type { Secret } from "./secret.js";
import type { Session, Token } from "./session.js";

/** Revokes the tokens and leases that this process made. A borrowed token, and its other leases, are left alone. */
export async function release(call: Call, session: Session, secrets: readonly Secret[]): Promise<void> {
  const leases = secrets.flatMap((secret) => secret.leases());

  async function revokeToken(token: Token): Promise<void> {
    try {
      await call("auth/token/revoke-self", token.id, {});
    } catch (error) {
      // Only leases are worth a warning. The token itself is known to nobody else, and expires.
      if (!isTokenInvalid(error)) await revokeLeasesOf(token);
    }
  }

  function revokeLeasesOf(token: Token): Promise<unknown> {
    return settle(leases.filter((lease) => lease.token === token).map((lease) => revoke(call, token, lease)));
  }

  const tokens = new Set([...session.own(), ...leases.map(({ token }) => token)]);
  try {
    await settle([...tokens].map((token) => (token.isOursToRevoke ? revokeToken(token) : revokeLeasesOf(token))));
  } catch (error) {
    const remedy = 'Revoking needs Vault to be up, and the right to "update" sys/leases/revoke/ROLE_PATH/*';
    throw new Error(`a lease is left to expire (${reasonOf(error)}). ${remedy}`);
  }
}

/** Waits for all of them before it fails, so that one refusal does not cut the others short. */
async function settle(calls: readonly Promise<unknown>[]): Promise<void> {
  for (const outcome of await Promise.allSettled(calls)) {
    if (outcome.status === "rejected" && !isTokenInvalid(outcome.reason)) throw outcome.reason;
  }
}
