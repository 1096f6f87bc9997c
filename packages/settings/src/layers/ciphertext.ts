import { ConfigurationError, type ConfigurationTransform, describeOrigin, quote } from "@confstack/core";
import { findForeignCiphertext } from "@confstack/encryption";
import type { Names } from "../names/names.js";

/** Refuses a setting whose value another tool has encrypted, which the app would otherwise take for the value itself. */
export function refuseCiphertext(names: Names, variables: () => readonly string[]): ConfigurationTransform {
  return (merged) =>
    findForeignCiphertext(merged, variables).flatMap(({ key, problem }) => {
      const isRead = !names.root || names.root.entries || names.spelledBy(key).some((match) => match.complete);
      if (!isRead) return [];
      const { provider: source, location } = merged.explain(key);
      const message = `${describeOrigin({ provider: source, location })}: key ${quote(key)} ${problem}`;
      return { key, error: new ConfigurationError("ENCRYPTED_VALUE", message, { key, source, location }) };
    });
}
