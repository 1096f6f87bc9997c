import { type ConfigurationBuilder, type ConfigurationData, TypedText } from "@confstack/core";

/** Options of `addInMemoryCollection`. */
export interface MemoryOptions {
  /** As shown to people. Default: `memory`. */
  readonly name?: string;
  /** Masks all of these values in diagnostics. Default: false. */
  readonly secret?: boolean;
}

// Past the core's depth limit there is no need to copy: it refuses the data.
const MAX_DEPTH = 64;

type Entry = [key: unknown, value: unknown];

const hasEntries = (value: object | null): value is Iterable<unknown> =>
  !!value && Symbol.iterator in value && !(value instanceof Set) && !ArrayBuffer.isView(value);

/** Copies containers. A cycle is left as it is, like any other value that the core will refuse by name. */
function copy(value: unknown, ancestors: readonly unknown[]): unknown {
  if (typeof value !== "object" || ancestors.length > MAX_DEPTH || ancestors.includes(value)) return value;
  if (value instanceof TypedText) return value;
  const path = [...ancestors, value];
  if (Array.isArray(value)) return value.map((item) => copy(item, path));
  const isRecord = /^\[object (Object|Module)]$/.test(Object.prototype.toString.call(value));
  if (!isRecord && !hasEntries(value)) return value;
  const entries: unknown[] = hasEntries(value) ? [...value] : Object.entries(value as object);
  const copied = entries.map((entry) => (Array.isArray(entry) ? [entry[0], copy(entry[1], path)] : entry));
  // A Map would lose a repeated key, which the core must see.
  const hasRepeats = copied.some((entry) => !Array.isArray(entry)) || new Map(copied as Entry[]).size < copied.length;
  return hasRepeats ? { [Symbol.iterator]: () => copied.values() } : new Map(copied as Entry[]);
}

/** Adds flat (`{ "Smtp:Port": 25 }`) or nested data. It is copied: later edits to it change nothing. */
export function addInMemoryCollection<Builder extends ConfigurationBuilder>(
  builder: Builder,
  // Not ConfigurationData, which a value typed by an interface would not fit.
  data: object = {},
  { name = "memory", secret }: MemoryOptions = {},
): Builder {
  const copied = copy(data, []) as ConfigurationData;
  return builder.add({ build: () => ({ name, secret, load: () => copied }) });
}
