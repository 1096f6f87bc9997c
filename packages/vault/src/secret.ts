// Keeps the fields of one path up to date.
import { ConfigurationError } from "@confstack/core";
import type { Answer, Call } from "./client.js";
import { hasStatus, isRefusal, isTokenInvalid } from "./errors.js";
import { type Fields, fieldsOf } from "./fields.js";
import { dueAtOf, isAlive, type Lease, renew } from "./lease.js";
import { type Route, routesOf } from "./mounts.js";
import type { VaultSecret } from "./options.js";
import type { Token } from "./session.js";
import { hasCome, termOf } from "./term.js";

const ROTATION_CHECK = 1000;
/** What a static role says about its rotation. Its ttl counts down, and would make a change of every read. */
const isAboutRotation = (name: string) => /^(ttl|last_vault_rotation|rotation_(period|schedule|window))$/.test(name);

export type Secret = ReturnType<typeof createSecret>;

export function createSecret({ path, key }: VaultSecret, isOptional: boolean) {
  let route: Route | undefined;
  let fields: Fields | undefined;
  /** The last is in use. Those before it are left to expire, since the app may still have connections on them. */
  let leases: Lease[] = [];
  /** For a secret without a lease: when it must be read even if nobody asks. */
  let readAt = 0;
  let rotates = false;

  async function get(call: Call, token: Token): Promise<{ answer: Answer; found: Route }> {
    const routes = route ? [route] : await routesOf(call, token.id, path);
    // After a failure the mount is looked at again: it may have been upgraded.
    route = undefined;
    for (let index = 0; ; index++) {
      const found = routes[index] as Route;
      try {
        const answer = await call(found.path, token.id);
        route = found;
        return { answer, found };
      } catch (error) {
        if (index === routes.length - 1 || !isRefusal(error) || isTokenInvalid(error)) throw error;
      }
    }
  }

  async function read(call: Call, token: Token): Promise<void> {
    const { answer, found } = await get(call, token);
    const { lease_id: id, askedAt, data } = answer;
    const all = fieldsOf(answer, path, found.isVersioned);
    if (id) leases = [...leases.filter(isAlive), { id, token, term: termOf(answer, askedAt) }];
    rotates = typeof data?.ttl === "number" && "last_vault_rotation" in data;
    readAt = rotates ? askedAt + Math.max(Number(data?.ttl) * 1000, ROTATION_CHECK) : Infinity;
    fields = rotates ? new Map([...all].filter(([name]) => !isAboutRotation(name))) : all;
  }

  async function readIfThere(call: Call, token: Token): Promise<void> {
    readAt = 0;
    try {
      await read(call, token);
    } catch (error) {
      if (!hasStatus(error, 404)) throw error;
      if (!isOptional) {
        const message = `Vault has no secret at ${path}, or its newest version is deleted. Check the path, or set optional.`;
        throw new ConfigurationError("STORE_NOT_FOUND", message);
      }
      fields = undefined;
      readAt = Infinity;
    }
  }

  // Every read makes a new database user, so a lease is renewed for as long as it can be.
  async function keepLeased(call: Call, token: Token, lease: Lease, isAsked: boolean): Promise<void> {
    const isOld = lease.token !== token;
    if (lease.term.isRenewable && (hasCome(lease.term.dueAt) || (isAsked && !isOld))) await renew(call, token, lease);
    if (isOld || (lease.term.isLast && hasCome(dueAtOf(lease, token)))) await read(call, token);
  }

  return {
    path,
    key,
    get fields() {
      return fields;
    },
    /** Whether its fields stop working after a time. */
    expires: () => rotates || leases.length > 0,
    /** Whether it needs nothing more until someone asks. */
    isSettled: () => !leases.length && readAt === Infinity,
    leases: () => leases.filter(isAlive),
    /** When `refresh` is next needed. */
    dueAt(token: Token): number {
      const lease = leases.at(-1);
      return lease ? dueAtOf(lease, token) : readAt;
    },
    /** `isAsked` is for a poll or a reload. Without it, only what is due is done. */
    async refresh(call: Call, token: Token, isAsked: boolean): Promise<void> {
      const lease = leases.at(-1);
      if (lease) await keepLeased(call, token, lease, isAsked);
      else if (isAsked || hasCome(readAt)) await readIfThere(call, token);
    },
  };
}
