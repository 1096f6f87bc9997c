import { ConfigurationError, quote } from "@confstack/core";
import { isEncrypted, parseSealed, seal, unseal, versionOf } from "./format.js";
import { type KeyOptions, loadKeys } from "./keys.js";

/** What an encrypted value holds. */
export interface Decrypted {
  readonly value: string;
  /** Whether the value was a number or boolean, written without quotes. */
  readonly bare: boolean;
  /** Whether it was encrypted with the first key, and so needs no rotation. */
  readonly current: boolean;
}

/** Encrypts and decrypts single values. `key` is the full configuration key, such as `Db:Password`. */
export interface Keyring {
  /** Encrypts with the first key. `bare` records that a number or boolean had no quotes; other text ignores it. */
  encrypt(key: string, value: string, options?: { readonly bare?: boolean }): string;
  /** `aliases` are other names that the value may have been encrypted for. Throws `MISSING_ENCRYPTION_KEY` or `DECRYPTION_FAILED`. */
  decrypt(key: string, text: string, options?: { readonly aliases?: readonly string[] }): Decrypted;
}

const BARE = /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;
const WHERE_KEYS_GO = "CONFSTACK_KEYS, the key file or the keys option";

const failure = (code: string, key: string, problem: string) =>
  new ConfigurationError(code, `key ${quote(key)} ${problem}`, { key });

function malformed(key: string, text: string): ConfigurationError {
  const version = versionOf(text) ?? "1";
  const problem =
    version === "1"
      ? "holds a damaged encrypted value, or other text around one. Restore it, or encrypt the whole value again."
      : `is encrypted in format v${version}, which this release does not know. Upgrade @confstack/encryption.`;
  return failure("DECRYPTION_FAILED", key, problem);
}

function readPlaintext(json: string): string | undefined {
  if (BARE.test(json)) return json;
  try {
    const value: unknown = JSON.parse(json);
    return typeof value === "string" ? value : undefined;
  } catch {
    // The parser's message would quote the secret.
    return undefined;
  }
}

/** Reads the keys now. Having none is not an error until a value needs one. */
export function createKeyring(options: KeyOptions = {}): Keyring {
  const keys = loadKeys(options);
  return {
    encrypt(key, value, { bare = false } = {}) {
      if (isEncrypted(value)) throw failure("INVALID_ARGUMENT", key, "is already encrypted.");
      if (!keys[0]) {
        const message = `There is no key to encrypt with. Make one with "confstack keygen" and put it in ${WHERE_KEYS_GO}.`;
        throw new ConfigurationError("MISSING_ENCRYPTION_KEY", message);
      }
      return seal(keys[0], key, bare && BARE.test(value) ? value : JSON.stringify(value));
    },

    decrypt(key, text, { aliases = [] } = {}) {
      const sealed = parseSealed(text);
      if (!sealed) throw malformed(key, text);
      const candidates = keys.filter(({ id }) => id === sealed.keyId);
      if (!candidates.length) {
        const given = keys.length ? `the keys given are ${keys.map(({ id }) => id).join(", ")}` : "no key was given";
        const problem = `needs the encryption key with id ${sealed.keyId}, but ${given}. Add it to ${WHERE_KEYS_GO}.`;
        throw failure("MISSING_ENCRYPTION_KEY", key, problem);
      }
      for (const candidate of candidates) {
        let json = unseal(candidate, key, sealed);
        for (const alias of aliases) json ??= unseal(candidate, alias, sealed);
        if (json === undefined) continue;
        const value = readPlaintext(json);
        if (value === undefined) throw malformed(key, text);
        return { value, bare: value === json, current: candidate === keys[0] };
      }
      const problem =
        "cannot be decrypted: its value was changed, or moved here from another key. Restore it, or encrypt it again here.";
      throw failure("DECRYPTION_FAILED", key, problem);
    },
  };
}
