import { ConfigurationError, type ConfigurationTransform, describeOrigin, quote } from "@confstack/core";
import { foreignCiphertext } from "@confstack/encryption";
import type { Names } from "../names/names.js";

const mayBeCiphertext = (text: string) => !!foreignCiphertext(text);

/** Refuses a setting whose value another tool has encrypted, which the app would otherwise take for the value itself. */
export function refuseCiphertext(names: Names, variables: () => readonly string[]): ConfigurationTransform {
  return (merged) =>
    merged.findKeys(mayBeCiphertext).flatMap((key) => {
      const isRead = !names.root || names.root.entries || names.spelledBy(key).some((match) => match.complete);
      const problem = isRead && foreignCiphertext(merged.get(key) ?? "", variables);
      if (!problem) return [];
      const { provider: source, location } = merged.explain(key);
      const message = `${describeOrigin({ provider: source, location })}: key ${quote(key)} ${problem}`;
      return { key, error: new ConfigurationError("ENCRYPTED_VALUE", message, { key, source, location }) };
    });
}
