import { ConfigurationError, printable } from "@confstack/core";

/** Where the keys come from. The first of `keys`, `keyFile`, CONFSTACK_KEYS and CONFSTACK_KEY_FILE that is set wins. */
export interface KeyOptions {
  /** A list of keys, or comma-separated text. The first encrypts; any of them decrypts. */
  readonly keys?: string | readonly string[];
  /** A file with one key on each line. A relative path starts from the working directory. */
  readonly keyFile?: string | URL;
  /** Where CONFSTACK_KEYS and CONFSTACK_KEY_FILE are read from. Default: `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

export interface Key {
  readonly id: string;
  readonly bytes: Buffer;
}

const KEY_PREFIX = "confstack-key-";
const KEY = new RegExp(`^(?:${KEY_PREFIX})?([\\w+/-]{43})=?$`);
const MAX_KEY_FILE_BYTES = 1024 * 1024;

// Loaded on first use, so that a configuration with no encrypted value does not pay for it.
export const crypto = () => process.getBuiltinModule("node:crypto");

/** A new random key, as text. */
export function generateKey(): string {
  return KEY_PREFIX + crypto().randomBytes(32).toString("base64url");
}

function parseKeys(list: string | readonly string[], source: string): Key[] {
  const texts = typeof list === "string" ? list.split(/[\s,]+/).filter(Boolean) : list;
  return texts.map((text, index) => {
    const encoded = KEY.exec(String(text).trim())?.[1];
    if (!encoded) {
      const message = `${source}: key ${index + 1} is not an encryption key. Copy it whole, or make one with "confstack keygen".`;
      throw new ConfigurationError("INVALID_ENCRYPTION_KEY", printable(message), { source });
    }
    const bytes = Buffer.from(encoded, "base64url");
    return {
      id: crypto().createHash("sha256").update("confstack key id").update(bytes).digest("hex").slice(0, 8),
      bytes,
    };
  });
}

function readKeyFile(path: string | URL): Key[] {
  const source = String(path);
  if (source.includes(KEY_PREFIX) && source.split(",").every((part) => KEY.test(part.trim()))) {
    const message = "A key was given in place of the key file's path. Put it in CONFSTACK_KEYS or the keys option.";
    throw new ConfigurationError("INVALID_ARGUMENT", message);
  }
  const fs = process.getBuiltinModule("node:fs");
  const unreadable = (reason: string | undefined) => {
    const message = `Could not read the key file ${source} (${reason}). Check its path and permissions.`;
    return new ConfigurationError("READ_FAILED", printable(message), { source });
  };
  let bytes: Buffer | undefined;
  try {
    // On Node 20, a plain stat of a pipe stops the next import from following symbolic links.
    const stats = fs.statSync(path, { bigint: true });
    if (stats.isFile() && stats.size <= MAX_KEY_FILE_BYTES) bytes = fs.readFileSync(path);
  } catch (error) {
    throw unreadable((error as NodeJS.ErrnoException).code);
  }
  if (!bytes) throw unreadable("not a regular file of at most 1 MiB");
  // Windows PowerShell writes "confstack keygen > file" as UTF-16.
  const text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf16le" : "utf8");
  return parseKeys(text.replace(/#.*/g, ""), source);
}

export function loadKeys({ keys, keyFile, env = process.env }: KeyOptions): Key[] {
  if (keys !== undefined) return parseKeys(keys, "The keys option");
  if (keyFile !== undefined) return readKeyFile(keyFile);
  if (env.CONFSTACK_KEYS?.trim()) return parseKeys(env.CONFSTACK_KEYS, "CONFSTACK_KEYS");
  return env.CONFSTACK_KEY_FILE ? readKeyFile(env.CONFSTACK_KEY_FILE) : [];
}
