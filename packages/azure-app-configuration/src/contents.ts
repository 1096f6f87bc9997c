import { ConfigurationError, quote } from "@confstack/core";
import type { AzureAppConfigurationOptions } from "./options.js";
import type { Listing, Queries } from "./queries.js";
import { type Entry, merge } from "./settings.js";
import { resolveSnapshots, type Snapshots } from "./snapshots.js";

/** All that one read learnt from the store itself, before any vault is asked. */
export interface Contents {
  readonly sentinelEtags: readonly (string | undefined)[];
  readonly listings: readonly Listing[];
  readonly snapshots: Snapshots;
  readonly entries: ReadonlyMap<string, Entry>;
  readonly warnings: readonly ConfigurationError[];
}

function describeSelector({ selector: { keyFilter = "*", labelFilter } }: Listing): string {
  return `${quote(keyFilter)} ${labelFilter ? `with the label ${quote(labelFilter)}` : "without a label"}`;
}

/** Names the selectors and snapshots that gave nothing, if there are any. */
export function describeEmpty({ listings, snapshots }: Contents): string | undefined {
  const unmatched = listings.filter(({ settings }) => !settings.length);
  const missing = [...snapshots].filter(([, settings]) => !settings);
  const problems = [
    ...unmatched.map((listing) => `no setting matches ${describeSelector(listing)}`),
    ...missing.map(([name]) => `the snapshot ${quote(name)} does not exist`),
  ];
  return problems.join("; ") || undefined;
}

/** Returns `known` if the store has not changed. */
export async function readContents(
  queries: Queries,
  { selectors = [{}], trimKeyPrefixes = [], sentinels = [] }: AzureAppConfigurationOptions,
  known: Contents | undefined,
  source: string,
): Promise<Contents> {
  // Sentinels come before the data, so that a write in between shows at the next poll.
  const sentinelEtags = await Promise.all(sentinels.map((item, at) => queries.etagOf(item, known?.sentinelEtags[at])));
  if (known) {
    const changes = sentinels.length
      ? sentinelEtags.map((etag, index) => etag !== known.sentinelEtags[index])
      : await Promise.all(known.listings.map(queries.hasChanged));
    const missing = [...known.snapshots].filter(([, settings]) => !settings);
    const appeared = await Promise.all(missing.map(([name]) => queries.snapshot(name)));
    if (!changes.includes(true) && !appeared.some(Boolean)) return known;
  }
  const listings = await Promise.all(selectors.map(queries.list));
  const { groups, snapshots } = await resolveSnapshots(listings, queries, known?.snapshots, source);
  const { entries, shortPrefixes } = merge(groups, trimKeyPrefixes, source);
  const warnings = shortPrefixes.map((prefix) => {
    const problem = `the prefix ${quote(prefix)} stops short of its separator, and so trims longer names too.`;
    return new ConfigurationError("INVALID_ARGUMENT", `${source}: ${problem} Write ${quote(`${prefix}:`)}.`);
  });
  return { sentinelEtags, listings, snapshots, entries, warnings };
}
