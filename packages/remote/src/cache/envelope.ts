// The two lines of a cache file, version 1, as docs/formats.md describes them. Every later release must read them.
import { errorField } from "@confstack/core";
import type { Keyring } from "@confstack/encryption";

export interface Entry {
  /** The hash of the store's identity. */
  readonly store: string;
  readonly checkedAt: Date;
  readonly json: string;
}

/** Why a file counts as absent. The message completes "the cache …". */
export class UnusableCache extends Error {}

const FILE = /^(confstack-cache:v1:([\da-f]{64}):(\d{1,15})):(encrypted|[\da-f]{64})\n(.+)\n$/s;

export const sha256 = (text: string): string =>
  process.getBuiltinModule("node:crypto").createHash("sha256").update(text).digest("hex");

/** The file's text. With a keyring the header is authenticated too, so that its store and time cannot be changed. */
export function seal({ store, checkedAt, json }: Entry, keyring: Keyring | undefined): string {
  const header = `confstack-cache:v1:${store}:${checkedAt.getTime()}`;
  if (!keyring) return `${header}:${sha256(`${header}\n${json}`)}\n${json}\n`;
  // A keyring refuses text that holds an encrypted value, as a store's data may.
  return `${header}:encrypted\n${keyring.encrypt(header, Buffer.from(json).toString("base64"))}\n`;
}

function decrypt(header: string, body: string, keyring: Keyring | undefined): string {
  if (!keyring) throw new UnusableCache("is encrypted, and no key was given");
  try {
    return Buffer.from(keyring.decrypt(header, body).value, "base64").toString();
  } catch (error) {
    const needsKey = errorField(error, "code") === "MISSING_ENCRYPTION_KEY";
    throw new UnusableCache(needsKey ? "is encrypted with another key" : "is damaged or was changed");
  }
}

export function unseal(text: string, keyring: Keyring | undefined): Entry {
  const [, header, store = "", time, check, body = ""] = FILE.exec(text) ?? [];
  if (!header) {
    const version = /^confstack-cache:v(\d{1,4}):/.exec(text)?.[1] ?? "1";
    throw new UnusableCache(version === "1" ? "is damaged" : `has format v${version}, which this release cannot read`);
  }
  const checkedAt = new Date(Number(time));
  if (check === "encrypted") return { store, checkedAt, json: decrypt(header, body, keyring) };
  // Anyone can make a checksum, so a plain file must not pass for one that a key would vouch for.
  if (keyring) throw new UnusableCache("is not encrypted, although a key was given");
  if (check !== sha256(`${header}\n${body}`)) throw new UnusableCache("is damaged or was changed");
  return { store, checkedAt, json: body };
}
