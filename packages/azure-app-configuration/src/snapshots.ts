import type { ConfigurationSetting } from "@azure/app-configuration";
import { ConfigurationError, quote } from "@confstack/core";
import type { Listing, Queries } from "./queries.js";

type Settings = readonly ConfigurationSetting[];

/** The settings of each snapshot in use, by name. One that does not exist has none. */
export type Snapshots = ReadonlyMap<string, Settings | undefined>;

const SNAPSHOT_REFERENCE =
  /^\s*application\/json\s*;.*profile="?https:\/\/azconfig\.io\/mime-profiles\/snapshot-ref\b/i;

const isSnapshotReference = ({ contentType }: ConfigurationSetting) => SNAPSHOT_REFERENCE.test(contentType ?? "");

function nameIn({ key, value }: ConfigurationSetting, source: string): string {
  try {
    const { snapshot_name: name } = JSON.parse(value ?? "");
    if (typeof name === "string" && name) return name;
  } catch {
    // The parser's message would quote the value.
  }
  const message = `${source}: the snapshot reference ${quote(key)} must look like {"snapshot_name":"<name>"}.`;
  throw new ConfigurationError("INVALID_DATA", message, { key });
}

async function readSnapshot(queries: Queries, name: string, key: string, source: string) {
  const snapshot = await queries.snapshot(name);
  if (!snapshot) return undefined;
  if (snapshot.compositionType === "key_label") {
    const problem = `the snapshot ${quote(name)}, to which ${quote(key)} refers, can hold one key under several labels.`;
    throw new ConfigurationError("INVALID_DATA", `${source}: ${problem} Use the composition type "key".`, { key });
  }
  // As in Microsoft's providers, a reference inside a snapshot is not followed.
  return (await queries.listSnapshot(name)).filter((setting) => !isSnapshotReference(setting));
}

/**
 * Cuts the listings into groups of settings, of which a later wins over an earlier. A snapshot is a group that stands
 * where its reference does. Snapshots never change, so the `known` ones are not fetched again.
 */
export async function resolveSnapshots(
  listings: readonly Listing[],
  queries: Queries,
  known: Snapshots | undefined,
  source: string,
): Promise<{ groups: Settings[]; snapshots: Snapshots }> {
  const groups: Settings[] = [];
  const snapshots = new Map<string, Settings | undefined>();
  for (const { settings } of listings) {
    let start = 0;
    for (const [index, setting] of settings.entries()) {
      if (!isSnapshotReference(setting)) continue;
      const name = nameIn(setting, source);
      const found = snapshots.get(name) ?? known?.get(name) ?? (await readSnapshot(queries, name, setting.key, source));
      snapshots.set(name, found);
      groups.push(settings.slice(start, index), found ?? []);
      start = index + 1;
    }
    groups.push(settings.slice(start));
  }
  return { groups, snapshots };
}
