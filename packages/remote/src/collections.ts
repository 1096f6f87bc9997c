import type { ConfigurationData } from "@confstack/core";

/** Runs the task on each item, so many at a time. */
export async function forEachCapped<Item>(
  items: Iterable<Item>,
  limit: number,
  task: (item: Item) => Promise<unknown>,
): Promise<void> {
  const all = [...items];
  const queue = all.values();
  const work = async () => {
    for (const item of queue) await task(item);
  };
  await Promise.all(Array.from({ length: Math.min(limit, all.length) }, work));
}

/** Whether the other is a Map with the same keys and values. */
export function sameEntries(map: ReadonlyMap<string, unknown>, other: ConfigurationData | undefined): boolean {
  if (!(other instanceof Map) || other.size !== map.size) return false;
  return [...map].every(([key, value]) => other.has(key) && other.get(key) === value);
}
