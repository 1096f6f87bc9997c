// Version 1 of the stored format, as docs/formats.md describes it. Users commit these values, so it can never change.
import { foldKey } from "@confstack/core";
import { crypto, type Key } from "./keys.js";

const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const PADDING_BLOCK = 32;
const VERSION_1 = /^confstack-enc:v1:([\da-f]{8}):([\w-]+)$/;
// Wider than the format, to catch a value that was mangled or pasted into the middle of another.
const RESEMBLANCE = /^[\s"']{0,64}confstack-enc:|(enc:|confstack.{0,6})v\d{1,4}:[\da-f]{8}:/i;

/** Whether text is an encrypted value, or looks like a damaged one. */
export function isEncrypted(text: string): boolean {
  return RESEMBLANCE.test(text);
}

export interface Sealed {
  readonly keyId: string;
  readonly payload: Buffer;
}

export const versionOf = (text: string) => /^confstack-enc:v(\d{1,4}):/.exec(text)?.[1];

export function parseSealed(text: string): Sealed | undefined {
  // A mounted file or a YAML block may add a final newline.
  const [, keyId, encoded = ""] = VERSION_1.exec(text.trim()) ?? [];
  const payload = Buffer.from(encoded, "base64url");
  const intact = payload.length > NONCE_BYTES + TAG_BYTES && payload.toString("base64url") === encoded;
  return keyId && intact ? { keyId, payload } : undefined;
}

const header = (key: Key) => `confstack-enc:v1:${key.id}:`;
const associatedData = (key: Key, path: string) => Buffer.from(header(key) + foldKey(path));

export function seal(key: Key, path: string, json: string): string {
  // Padding hides the length of short values: "true" must not be told from "false".
  const padded = Buffer.alloc(Math.ceil(Buffer.byteLength(json) / PADDING_BLOCK) * PADDING_BLOCK, " ");
  padded.write(json);
  const nonce = crypto().randomBytes(NONCE_BYTES);
  const cipher = crypto().createCipheriv("aes-256-gcm", key.bytes, nonce).setAAD(associatedData(key, path));
  const payload = Buffer.concat([nonce, cipher.update(padded), cipher.final(), cipher.getAuthTag()]);
  return header(key) + payload.toString("base64url");
}

/** The JSON text that was sealed, or `undefined` if the value is not authentic for this key and path. */
export function unseal(key: Key, path: string, { payload }: Sealed): string | undefined {
  const decipher = crypto()
    .createDecipheriv("aes-256-gcm", key.bytes, payload.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES })
    .setAAD(associatedData(key, path))
    .setAuthTag(payload.subarray(-TAG_BYTES));
  try {
    return Buffer.concat([decipher.update(payload.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()])
      .toString()
      .trimEnd();
  } catch {
    return undefined;
  }
}
