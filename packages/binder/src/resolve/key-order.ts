/** Whether a key is a list's index. */
export const isIndex = (key: string): boolean => /^\d+$/.test(key);

/** The values of a map from folded keys: integers first, in numeric order, then text. */
export function inKeyOrder<T>(items: ReadonlyMap<string, T>): T[] {
  const ranked = Array.from(items, ([key, item]) => ({ key, item, number: /^-?\d+$/.test(key) ? +key : Infinity }));
  ranked.sort((a, b) => a.number - b.number || (a.key < b.key ? -1 : 1));
  return ranked.map((entry) => entry.item);
}
