import { type ConfigurationData, type ConfigurationValue, type StreamingLoad, TypedText } from "@confstack/core";

type Entry = readonly [key: string, value: ConfigurationValue];

const isStream = (value: unknown): value is Iterable<Entry> =>
  typeof value === "object" && value !== null && Symbol.iterator in value && ("next" in value || "writeTo" in value);

function toMaps(value: ConfigurationValue): ConfigurationValue {
  if (value instanceof TypedText) return value.text;
  if (typeof value === "number" || typeof value === "boolean") return `${value}`;
  if (Array.isArray(value)) return value.map(toMaps);
  if (!isStream(value)) return value;
  const entries = Array.from(value, ([key, inner]): Entry => [key, toMaps(inner)]);
  const map = new Map(entries);
  // A Map would lose a repeated key, which the core must see.
  return map.size === entries.length ? map : { [Symbol.iterator]: () => entries.values() };
}

/**
 * A provider's `load`, for a format whose data may be readable only once. The core takes that data as it is.
 * Code that wraps the provider and looks into what it loads gets Maps and text.
 */
export function loaderOf(streamed: () => ConfigurationData): StreamingLoad {
  function load(): ConfigurationData {
    const data = streamed();
    return isStream(data) ? (toMaps(data) as ConfigurationData) : data;
  }
  return Object.assign(load, { streamed });
}
