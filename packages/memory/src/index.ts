import type { ConfigurationBuilder, ConfigurationData } from "@confstack/core";

/** Options of `addInMemoryCollection`. */
export interface MemoryOptions {
  /** As shown to people. Default: `memory`. */
  readonly name?: string;
  /** Masks all of these values in diagnostics. Default: false. */
  readonly secret?: boolean;
}

// Past the core's depth limit there is no need to copy: it refuses the data.
const MAX_DEPTH = 64;

/** Copies containers. A cycle is left as it is, like any other value that the core will refuse by name. */
function copy(value: unknown, ancestors: readonly unknown[]): unknown {
  if (typeof value !== "object" || ancestors.length > MAX_DEPTH || ancestors.includes(value)) return value;
  const path = [...ancestors, value];
  if (Array.isArray(value)) return value.map((item) => copy(item, path));
  const isRecord = /^\[object (Object|Module)]$/.test(Object.prototype.toString.call(value));
  if (!isRecord && !(value instanceof Map)) return value;
  const entries = value instanceof Map ? [...value] : Object.entries(value as object);
  return new Map(entries.map(([key, item]) => [key, copy(item, path)]));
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
