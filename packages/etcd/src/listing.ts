import type { ReadContext } from "@confstack/remote";
import type { Cluster } from "./cluster.js";
import { isCompacted, pastSizeLimit } from "./failures.js";
import type { Call, Message } from "./gateway.js";
import type { Settings } from "./settings.js";

/** A key as etcd sends it. */
export interface KeyValue {
  readonly key: string;
  readonly value?: string;
  readonly mod_revision: string;
}

/** A put or a deletion, as a watch sends it. */
export interface WatchEvent {
  readonly type?: "PUT" | "DELETE";
  readonly kv: KeyValue;
}

export interface Entry {
  readonly key: Buffer;
  readonly value: Buffer;
  /** The revision that last wrote it. */
  readonly revision: bigint;
}

/** The selected keys as they stood at one revision, by their key in base64. Never changed once made. */
export interface Listing {
  readonly revision: bigint;
  readonly entries: ReadonlyMap<string, Entry>;
}

export interface Page extends Message {
  readonly kvs?: readonly KeyValue[];
  readonly more?: boolean;
  readonly count?: string;
}

const PAGE_SIZE = 1000;
const MAX_RESTARTS = 3;

const revisionOf = ({ header }: Message) => BigInt(header.revision ?? 0);
const sizeOf = ({ key, value }: Entry) => key.length + value.length;

const toEntry = ({ key, value = "", mod_revision }: KeyValue): Entry => ({
  key: Buffer.from(key, "base64"),
  value: Buffer.from(value, "base64"),
  revision: BigInt(mod_revision),
});

type Requester = ReadContext["request"];

async function readPages(cluster: Cluster, settings: Settings, request: Requester): Promise<Listing> {
  const entries = new Map<string, Entry>();
  let revision: bigint | undefined;
  let size = 0;
  for (let { key } = settings.range; ; ) {
    // Later pages name the revision of the first, whichever member serves them.
    const body = { ...settings.range, key, limit: PAGE_SIZE, revision: revision?.toString() };
    const { first: page } = await request((signal) => cluster.ask<Page>({ path: "kv/range", body, signal }));
    revision ??= revisionOf(page);
    let last: Entry | undefined;
    for (const kv of page.kvs ?? []) {
      last = toEntry(kv);
      entries.set(kv.key, last);
      size += sizeOf(last);
    }
    if (size > settings.maxBytes) throw pastSizeLimit(settings);
    if (!page.more) return { revision, entries };
    if (!last) throw new Error("a page was empty, but not the last");
    key = Buffer.concat([last.key, Buffer.of(0)]).toString("base64");
  }
}

/** Reads every selected key at the cluster's newest revision. */
export async function readListing(cluster: Cluster, settings: Settings, request: Requester): Promise<Listing> {
  for (let restarts = 0; ; restarts++) {
    try {
      return await readPages(cluster, settings, request);
    } catch (error) {
      // The first page's revision was compacted before the last was read.
      if (!isCompacted(error) || restarts === MAX_RESTARTS) throw error;
    }
  }
}

/** The listing after these events. Those that it already holds are passed over. */
export function applyEvents(listing: Listing, events: readonly WatchEvent[], settings: Settings): Listing {
  const news = events.filter(({ kv }) => BigInt(kv.mod_revision) > listing.revision);
  const newest = news.at(-1);
  if (!newest) return listing;
  const entries = new Map(listing.entries);
  for (const { type, kv } of news) {
    if (type === "DELETE") entries.delete(kv.key);
    else entries.set(kv.key, toEntry(kv));
  }
  let size = 0;
  for (const entry of entries.values()) size += sizeOf(entry);
  if (size > settings.maxBytes) throw pastSizeLimit(settings);
  // Not the header's revision, which runs ahead of the events while a watch catches up.
  return { revision: BigInt(newest.kv.mod_revision), entries };
}

/** Whether the listing is still what the cluster holds, at the cost of one small answer. */
export async function isCurrent(
  listing: Listing,
  { range }: Settings,
  ask: (call: Omit<Call, "signal">) => Promise<{ first: Page }>,
): Promise<boolean> {
  const body = { ...range, min_mod_revision: `${listing.revision + 1n}`, keys_only: true, limit: 1 };
  const { first: page } = await ask({ path: "kv/range", body });
  // `count` ignores the filter. With nothing written since, it can only have fallen, by a deletion.
  return !page.kvs?.length && Number(page.count ?? 0) === listing.entries.size && revisionOf(page) >= listing.revision;
}

export function haveSameValues(a: Listing, b: Listing): boolean {
  if (a.entries.size !== b.entries.size) return false;
  for (const [key, entry] of a.entries) {
    const other = b.entries.get(key);
    if (other !== entry && !other?.value.equals(entry.value)) return false;
  }
  return true;
}
