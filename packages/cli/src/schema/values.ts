/** The text that binds to a single value, or `undefined` for anything else. */
export function textOf(value: unknown): string | undefined {
  if (["string", "number", "boolean", "bigint"].includes(typeof value)) return String(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value.toISOString();
  return value instanceof URL ? value.href : undefined;
}

/** JSON that binds to a list or an object. */
export function jsonOf(value: unknown): string | undefined {
  return JSON.stringify(value, (_, member) => (typeof member === "bigint" ? String(member) : member));
}

/** What one variable would hold for a value. */
export const variableText = (value: unknown) => (value === null ? undefined : (textOf(value) ?? jsonOf(value)));
