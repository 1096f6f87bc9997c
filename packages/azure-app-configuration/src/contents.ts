import { ConfigurationError, quote } from "@confstack/core";
import { readFlags, type StoredFlags } from "./flags.js";
import { type AzureAppConfigurationOptions, flagSelectorsOf } from "./options.js";
import type { Listing, Queries } from "./queries.js";
import { type Entry, merge } from "./settings.js";
import { resolveSnapshots, type Snapshots } from "./snapshots.js";

/** All of a store but its feature flags. */
interface Settings {
  readonly sentinelEtags: readonly (string | undefined)[];
  readonly listings: readonly Listing[];
  readonly snapshots: Snapshots;
  readonly entries: ReadonlyMap<string, Entry>;
  readonly warnings: readonly ConfigurationError[];
}

/** All that one read learnt from the store itself, before any vault is asked. */
export interface Contents {
  readonly settings: Settings;
  readonly flags: StoredFlags;
  /** Those of both. */
  readonly entries: ReadonlyMap<string, Entry>;
}

function describeSelector({ selector: { keyFilter = "*", labelFilter } }: Listing): string {
  return `${quote(keyFilter)} ${labelFilter ? `with the label ${quote(labelFilter)}` : "without a label"}`;
}

/** Names the selectors and snapshots that gave nothing, if there are any. */
export function describeEmpty({ settings: { listings, snapshots }, flags }: Contents): string | undefined {
  const unmatched = [...listings, ...flags.listings].filter(({ settings }) => !settings.length);
  const missing = [...snapshots].filter(([, settings]) => !settings);
  const problems = [
    ...unmatched.map((listing) => `no setting matches ${describeSelector(listing)}`),
    ...missing.map(([name]) => `the snapshot ${quote(name)} does not exist`),
  ];
  return problems.join("; ") || undefined;
}

/** Returns `known` if the store has not changed. */
async function readSettings(
  queries: Queries,
  { selectors = [{}], trimKeyPrefixes = [], sentinels = [] }: AzureAppConfigurationOptions,
  known: Settings | undefined,
  source: string,
): Promise<Settings> {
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

/** Returns `known` if the store has not changed. A flag is switched in the portal, which touches no sentinel. */
export async function readContents(
  queries: Queries,
  options: AzureAppConfigurationOptions,
  known: Contents | undefined,
  source: string,
): Promise<Contents> {
  const settings = await readSettings(queries, options, known?.settings, source);
  const flags = await readFlags(queries, flagSelectorsOf(options), known?.flags, source);
  if (settings === known?.settings && flags === known.flags) return known;
  return { settings, flags, entries: new Map([...settings.entries, ...flags.entries]) };
}
