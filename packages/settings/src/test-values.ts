import type { ConfigurationSnapshot, ConfigurationSource, ConfigurationValue } from "@confstack/core";
import { holderAt, isObject, isPlain, put, toScalar } from "./values.js";

const FOR_TEST = "forTest()";

/** The values given to `forTest`, as a layer. */
export interface TestValues {
  readonly source: ConfigurationSource;
  /** Puts the values into the schema's input as they were given, since text cannot carry all of them. */
  restore(input: unknown, config: ConfigurationSnapshot): void;
}

export function createTestValues(values: unknown): TestValues {
  const leaves: { readonly path: readonly string[]; readonly value: unknown }[] = [];

  function toData(value: unknown, path: readonly string[]): ConfigurationValue {
    if (value === undefined || value === null) return value;
    if (Array.isArray(value)) return value.map((item, index) => toData(item, [...path, `${index}`]));
    const entries = isPlain(value) ? Object.entries(value) : undefined;
    if (entries && (entries.length || !path.length)) {
      return new Map(entries.map(([name, inner]) => [name, toData(inner, [...path, name])]));
    }
    leaves.push({ path, value });
    // An empty object still makes an optional section present, which JSON text can say and an empty key cannot.
    return toScalar(value) ?? (entries ? "{}" : "");
  }

  const data = toData(values ?? {}, []) as Map<string, ConfigurationValue>;
  return {
    source: { build: () => ({ name: FOR_TEST, load: () => data }) },
    restore(input, config) {
      for (const { path, value } of leaves) {
        const holder = holderAt(input, path);
        if (!holder || (isPlain(value) && isObject(holder[path.at(-1) as string]))) continue;
        // A test may have changed it since, with config.set.
        if (config.explain(path.join(":")).provider === FOR_TEST) put(holder, path.at(-1) as string, value);
      }
    },
  };
}
