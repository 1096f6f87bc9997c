import { foldKey, quote } from "@confstack/core";
import type { Selector } from "./options.js";
import type { Listing, Queries } from "./queries.js";
import { duplicate, type Entry, FLAG_PREFIX, spreadJson } from "./settings.js";

/** A store's feature flags, and the keys that they give, by their folded form. */
export interface StoredFlags {
  readonly listings: readonly Listing[];
  readonly entries: ReadonlyMap<string, Entry>;
}

/** Puts the prefix before each of a filter's alternatives. */
const withPrefix = ({ keyFilter = "*", labelFilter }: Selector): Selector => ({
  keyFilter: keyFilter.replace(/(?:\\.|[^,])+/gs, (name) => FLAG_PREFIX + name),
  labelFilter,
});

/** By name and not by position, so that adding a flag changes no other flag's keys. */
const keyOf = (stored: string) =>
  `feature_management:feature_flags:${stored.slice(FLAG_PREFIX.length).replaceAll(":", "%3A")}`;

/** Returns `known` if no flag has changed. */
export async function readFlags(
  queries: Queries,
  selectors: readonly Selector[],
  known: StoredFlags | undefined,
  source: string,
): Promise<StoredFlags> {
  if (known && !(await Promise.all(known.listings.map(queries.hasChanged))).includes(true)) return known;
  const listings = await Promise.all(selectors.map(withPrefix).map(queries.list));
  const winners = new Map<string, { setting: Listing["settings"][number]; listing: Listing }>();
  for (const listing of listings) {
    for (const setting of listing.settings) {
      const rival = winners.get(foldKey(setting.key));
      if (rival?.listing === listing) {
        const clash = `the flags ${quote(rival.setting.key)} and ${quote(setting.key)} differ only by case. Remove one.`;
        duplicate(source, keyOf(setting.key), clash);
      }
      winners.set(foldKey(setting.key), { setting, listing });
    }
  }
  const entries = [...winners.values()].flatMap(({ setting }) => [...spreadJson(keyOf(setting.key), setting, source)]);
  return { listings, entries: new Map(entries.map((entry) => [foldKey(entry.key), entry])) };
}
