import {
  type ConfigurationBuilder,
  ConfigurationError,
  type ConfigurationNode,
  type ConfigurationSnapshot,
  type ConfigurationTransform,
  describeOrigin,
  foldKey,
  quote,
} from "@confstack/core";
import { isCiphertext } from "./foreign.js";
import { isEncrypted } from "./format.js";
import { createKeyring, type Keyring } from "./keyring.js";
import type { KeyOptions } from "./keys.js";

/** Options of `addDecryption`. */
export interface DecryptionOptions extends KeyOptions {
  /** The prefix of the app's variables. A value then opens whether its name was encrypted with the prefix or without. */
  readonly prefix?: string;
}

const nest = (name: string) => name.replaceAll("__", ":");

/** The other names that a key's value has had: whoever encrypted it knew only how it was written. */
function aliasesOf(key: string, merged: ConfigurationSnapshot, { prefix }: DecryptionOptions): string[] {
  const { writtenAs = key, location } = merged.explain(key);
  const aliases = [writtenAs];
  if (location?.variable !== undefined) aliases.push(nest(location.variable));
  if (prefix) {
    const start = nest(prefix);
    aliases.push(start + writtenAs);
    if (foldKey(writtenAs).startsWith(foldKey(start))) aliases.push(writtenAs.slice(start.length));
  }
  return aliases;
}

function located(error: unknown, key: string, merged: ConfigurationSnapshot): ConfigurationError {
  if (!(error instanceof ConfigurationError)) throw error;
  const { provider, location } = merged.explain(key);
  const problem = error.key === key ? error.message : `key ${quote(key)} cannot be decrypted. ${error.message}`;
  const message = `${describeOrigin({ provider, location })}: ${problem}`;
  return new ConfigurationError(error.code, message, { key, source: provider, location });
}

function decryption(options: DecryptionOptions): ConfigurationTransform {
  // A layer's nodes live until it loads again, so a change elsewhere does not decrypt its values anew.
  const opened = new WeakMap<ConfigurationNode, string>();
  return function* (merged) {
    let keyring: Keyring | undefined;
    let unusableKeys: ConfigurationError | undefined;
    for (const key of merged.findKeys(isCiphertext)) {
      const node = merged.getSection(key).getNode() as ConfigurationNode;
      if (!isEncrypted(node.value as string)) continue;
      let value = opened.get(node);
      try {
        if (value === undefined && !unusableKeys) {
          // Read at each load, so that a key added to the key file is there for the values that need it.
          keyring ??= createKeyring(options);
          value = keyring.decrypt(key, node.value as string, { aliases: aliasesOf(key, merged, options) }).value;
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
  options: DecryptionOptions = {},
): Builder {
  return builder.addTransform(decryption(options), { order: -100 });
}
