import { ConfigurationError, reasonOf } from "@confstack/core";
import type { Cluster } from "./cluster.js";
import { isTooLarge } from "./failures.js";
import type { Message } from "./gateway.js";
import { isCurrent, type Listing, type Page } from "./listing.js";
import { type Settings, toBase64 } from "./settings.js";
import type { Writes } from "./values.js";

/** etcd's default for --max-txn-ops, which limits a transaction's comparisons and its writes separately. */
const MAX_OPERATIONS = 128;

function describeTransaction(writes: Writes, listing: Listing, { range }: Settings) {
  const written = new Map([...writes].map(([name, text]) => [toBase64(name), text]));
  const success: object[] = [...written].map(([key, text]) => {
    if (text === undefined) return { request_delete_range: { key } };
    // A plain put would take the key off its lease.
    return { request_put: { key, value: toBase64(text), ignore_lease: listing.entries.has(key) } };
  });

  // One comparison over the range shows any put. A deletion leaves nothing there to compare, so each key needs its own.
  const keys = [...listing.entries.keys()];
  const others = keys.filter((key) => !written.has(key));
  const guarded = [...keys.filter((key) => written.has(key)), ...others].slice(0, MAX_OPERATIONS - 1);
  const compare = [
    { ...range, target: "MOD", result: "LESS", mod_revision: `${listing.revision + 1n}` },
    ...guarded.map((key) => ({ key, target: "VERSION", result: "GREATER", version: "0" })),
  ];
  const guardsEveryKey = guarded.length === keys.length;

  // Where the keys are too many for that, a save that only deletes also rewrites one key as it is, for other savers to see.
  const [marker] = others;
  if (!guardsEveryKey && marker && [...written.values()].every((text) => text === undefined)) {
    success.push({ request_put: { key: marker, ignore_value: true, ignore_lease: true } });
  }
  return { body: { compare, success }, guardsEveryKey };
}

/**
 * Makes the writes in one transaction, unless the keys have changed since the listing. That condition also makes it
 * safe to send to a second member when the first does not answer: it cannot hold twice.
 */
export async function commit(
  writes: Writes,
  listing: Listing,
  cluster: Cluster,
  settings: Settings,
  signal: AbortSignal,
): Promise<"conflict" | undefined> {
  const { body, guardsEveryKey } = describeTransaction(writes, listing, settings);
  if (!guardsEveryKey && !(await isCurrent(listing, settings, (call) => cluster.ask<Page>({ ...call, signal })))) {
    return "conflict";
  }
  try {
    const { first } = await cluster.ask<Message & { succeeded?: boolean }>({ path: "kv/txn", body, signal });
    return first.succeeded ? undefined : "conflict";
  } catch (error) {
    if (!isTooLarge(error)) throw error;
    const message =
      `Cannot save ${writes.size} keys to ${settings.name} in one transaction: ${reasonOf(error)}. Nothing was written. ` +
      `Save less at once, or raise etcd's --max-txn-ops (${MAX_OPERATIONS} by default) or --max-request-bytes (1.5 MiB).`;
    throw new ConfigurationError("LIMIT_EXCEEDED", message);
  }
}
