import {
  type ConfigurationBuilder,
  ConfigurationError,
  type ConfigurationNode,
  type ConfigurationSnapshot,
  type ConfigurationTransform,
  describeOrigin,
  quote,
} from "@confstack/core";
import { isEncrypted } from "./format.js";
import { createKeyring, type Keyring } from "./keyring.js";
import type { KeyOptions } from "./keys.js";

function located(error: unknown, key: string, merged: ConfigurationSnapshot): ConfigurationError {
  if (!(error instanceof ConfigurationError)) throw error;
  const { provider, location } = merged.explain(key);
  const problem = error.key === key ? error.message : `key ${quote(key)} cannot be decrypted. ${error.message}`;
  const message = `${describeOrigin({ provider, location })}: ${problem}`;
  return new ConfigurationError(error.code, message, { key, source: provider, location });
}

function decryption(options: KeyOptions): ConfigurationTransform {
  // A layer's nodes live until it loads again, so a change elsewhere does not decrypt its values anew.
  const opened = new WeakMap<ConfigurationNode, string>();
  return function* (merged) {
    let keyring: Keyring | undefined;
    let unusableKeys: ConfigurationError | undefined;
    for (const [key, text] of merged.entries()) {
      if (text === undefined || !isEncrypted(text)) continue;
      const node = merged.getSection(key).getNode() as ConfigurationNode;
      let value = opened.get(node);
      try {
        if (value === undefined && !unusableKeys) {
          // Read at each load, so that a key added to the key file is there for the values that need it.
          keyring ??= createKeyring(options);
          value = keyring.decrypt(key, text).value;
          opened.set(node, value);
        }
      } catch (error) {
        if (keyring) {
          yield { key, error: located(error, key, merged) };
          continue;
        }
        unusableKeys = located(error, key, merged);
      }
      yield value === undefined ? { key, error: unusableKeys as Error } : { key, value, secret: true };
    }
  };
}

/** Decrypts the encrypted values of every provider after merging, before interpolation, and marks them secret. */
export function addDecryption<Builder extends ConfigurationBuilder>(
  builder: Builder,
  options: KeyOptions = {},
): Builder {
  return builder.addTransform(decryption(options), { order: -100 });
}
