// A binder opens text that holds a structure. A save has no schema, so it asks what any binder might find there.

/** Whether a binder could take the text for a JSON object or array. */
export const mayBeJson = (text: string): boolean => /^\s*(\[|\{\s*["}/])/.test(text);

/** Whether only a transform can tell what the text holds: it is encrypted, or is one reference. */
const isOpaque = (text: string): boolean => /^confstack-enc:|^\$\{.*\}$/.test(text);

function* keysInJson(key: string, value: unknown): Generator<string> {
  yield key;
  if (typeof value === "string") yield* keysInText(key, value) ?? [];
  if (typeof value !== "object" || value === null) return;
  for (const [name, inner] of Object.entries(value)) yield* keysInJson(`${key}:${name}`, inner);
}

/** The keys that a key's text may stand for, as JSON, `a,b` or `x=1,y=2`; `undefined` if it cannot be read. */
export function keysInText(key: string, text: string): string[] | undefined {
  if (isOpaque(text)) return undefined;
  if (!mayBeJson(text)) {
    const items = text.trim() ? text.split(",") : [];
    const names = items.filter((item) => item.includes("=")).map((pair) => pair.slice(0, pair.indexOf("=")).trim());
    return [...items.keys(), ...names].map((name) => `${key}:${name}`);
  }
  try {
    return [...keysInJson(key, JSON.parse(text))];
  } catch {
    return undefined;
  }
}
