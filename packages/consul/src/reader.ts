import { AgentError, isForbidden, type Listing, list, type Query, RIGHTS } from "./agent.js";
import type { Cluster } from "./cluster.js";
import type { Call } from "./http.js";
import type { Settings } from "./settings.js";

/** The longest that Consul holds a blocking query: it adds up to a sixteenth as jitter. */
export const longestWait = ({ wait }: Settings): number => Math.ceil(wait + wait / 16);

/**
 * The index to block on next, or 0 to ask at once. One that has not moved cannot be trusted: a restore ends
 * each blocking query with the old index, and the restored data has a lower one.
 */
const nextIndex = (sent: bigint, received: bigint): bigint => (sent && received === sent ? 0n : received || 1n);

/** The keys whose absence from the listing might be down to ACLs. Two stand for all that have gone at once. */
function suspectsIn({ entries }: Listing, before: Listing | undefined, { path, folderKey, recurse }: Settings) {
  if (!before) return entries.length || !recurse ? [] : [path || folderKey];
  const present = new Set(entries.map(({ Key }) => Key));
  const gone = before.entries.map(({ Key }) => Key).filter((key) => !present.has(key));
  return recurse ? gone.filter((_, at) => at === 0 || at === gone.length - 1) : [];
}

/** Lists the keys, and never gives a listing that is older than one before it. */
export function createReader(cluster: Cluster, settings: Settings) {
  let latest: Listing | undefined;
  /** Of the latest listing or save. */
  let newestIndex = 0n;
  let blockOn = 0n;

  async function askAgent(agent: URL, query: Query, call: Call): Promise<Listing> {
    let listing = await list(agent, settings, query, call);
    // Either this server lags, or the data has really gone back, as after a restore. Only the leader can tell.
    if (listing.index < newestIndex && listing.hasLeader && !query.consistent) {
      listing = await list(agent, settings, { consistent: true }, call);
    }
    // Before Consul 1.11, and without a token, hidden keys look just like deleted ones.
    for (const key of suspectsIn(listing, latest, settings)) {
      if (!listing.isFiltered && (await isForbidden(agent, settings, key, call))) {
        listing = { ...listing, isFiltered: true };
      }
    }
    if (!listing.isFiltered || listing.entries.length) return listing;
    throw new AgentError("ACLs hide every key", 404, { retry: false, remedy: RIGHTS });
  }

  async function read(call: Call, { block = false, consistent = false } = {}): Promise<Listing> {
    const sent = block ? blockOn : 0n;
    // After a failure the next answer should come at once.
    blockOn = 0n;
    let leaderless: Listing | undefined;
    const ask = async (agent: URL, own: Call, isFirst: boolean) => {
      // Another agent's index may lag.
      const index = isFirst ? sent : 0n;
      const listing = await askAgent(agent, { index, consistent }, own);
      if (listing.hasLeader) {
        // What a save reads is not published, so the next query must not wait for something newer.
        if (!consistent) blockOn = nextIndex(index, listing.index);
        return listing;
      }
      leaderless ??= listing;
      throw new AgentError("the server has no leader, so its data may be old", 200, {});
    };
    latest = await cluster(call, ask, sent ? longestWait(settings) : 0).catch((error) => {
      // To start on, data that may be old is better than none.
      if (latest || !leaderless || call.signal.aborted) throw error;
      return leaderless;
    });
    newestIndex = latest.index;
    return latest;
  }

  return {
    read,
    /** Keeps later listings from being older than a write. */
    sawWrite(index: bigint): void {
      newestIndex = index;
    },
  };
}
