import { ConfigurationError } from "@confstack/core";
import { AgentError, type Entry, failureOf, type Listing, notFromConsul, parseBody, RIGHTS, urlOf } from "./agent.js";
import { type Call, send } from "./http.js";
import type { Settings } from "./settings.js";
import type { Writes } from "./values.js";

/** What every version of Consul allows in a transaction. Newer ones allow more, so only the checks are held to it. */
const MAX_OPERATIONS = 64;

interface Outcome {
  readonly Results?: readonly { readonly KV?: Entry }[] | null;
  readonly Errors?: readonly { readonly What?: string }[] | null;
}

/** The transaction that makes the writes, on condition that the keys are as listed. */
export function describeTransaction(writes: Writes, { entries, index }: Listing, { folderKey }: Settings): string {
  const stored = new Map(entries.map((entry) => [entry.Key, entry]));
  // An index of 0 means that the key must not exist.
  const on = (Key: string, Verb: string) => ({ Verb, Key, Index: stored.get(Key)?.ModifyIndex ?? "0" });
  const operations = [
    // Consul cannot check a folder for new keys. So every save changes the folder's own key, and two at once collide.
    { ...on(folderKey, "cas"), Flags: `${index}` },
    ...Array.from(writes, ([key, text]) =>
      text === undefined
        ? on(key, "delete-cas")
        : { ...on(key, "cas"), Value: Buffer.from(text).toString("base64"), Flags: stored.get(key)?.Flags },
    ),
  ];
  const others = [...stored.keys()].filter((key) => key !== folderKey && !writes.has(key));
  const checks = others.slice(0, Math.max(MAX_OPERATIONS - operations.length, 0)).map((key) => on(key, "check-index"));
  const body = JSON.stringify([...checks, ...operations].map((KV) => ({ KV })));
  return body.replace(/("(?:Flags|Index)":)"(\d+)"/g, "$1$2");
}

/**
 * Resolves with the index of the transaction, or `"conflict"`. Its conditions make it safe to send to a second agent
 * when the first does not answer: they cannot hold twice.
 */
export async function commit(agent: URL, settings: Settings, body: string, call: Call): Promise<bigint | "conflict"> {
  const response = await send(urlOf(agent, settings, "txn"), settings, call, body);
  if (response.status === 413) {
    const message =
      `Cannot save so much to ${settings.name} in one transaction: ${failureOf(response).message.replace(/\.$/, "")}. ` +
      "Nothing was written. Save less at once.";
    throw new ConfigurationError("LIMIT_EXCEEDED", message);
  }
  if (response.status !== 200 && response.status !== 409) throw failureOf(response);
  const { Results, Errors } = (parseBody(response) ?? {}) as Outcome;
  if (Errors?.some(({ What }) => /permission denied/i.test(`${What}`))) {
    throw new AgentError("Permission denied", response.status, { retry: false, remedy: RIGHTS });
  }
  if (Errors?.length) return "conflict";
  const index = Results?.find(({ KV }) => KV?.Key === settings.folderKey)?.KV?.ModifyIndex;
  if (!index) throw notFromConsul(response);
  return BigInt(index);
}
