import { type ConfigurationRoot, describeOrigin, looksSecret, MASK, quote } from "@confstack/core";
import type { Write } from "./writes.js";

// Masking errs toward hiding, and covers "Password:RequiredLength". A warning needs the name to end in the secret.
const NAMES_THE_SECRET = /(pass(word|wd|phrase)?|pwd|secret|credential|token|key|salt)(\d*|s(:[^:]+)?)(:\d+)?$/i;
const EMPTY_FIELD = /(?<=;)[\w ]{1,40}=(?=;|$)/g;
const REFERENCE = /(\w{1,40}=|:)?\$\{[^{}-]{1,200}\}/g;

const remedy = (file = "") =>
  /\.(jsonc?|ya?ml)$/i.test(file)
    ? 'Move it with "confstack secrets set", or use "confstack encrypt".'
    : 'Move it with "confstack secrets set", or to a variable or a secret mount.';

/** Secrets that stand unencrypted in a file that is not meant for them. */
export async function findPlainSecrets(config: ConfigurationRoot, writes: readonly Write[]): Promise<string[]> {
  const { isEncrypted } = await import("@confstack/encryption");

  function isPlainSecret({ key, value, source, location, wins }: Write): boolean {
    if (!value || !location?.file || source.secret || source.isSecret?.(key) || isEncrypted(value)) return false;
    if (wins && config.isSecret(key, { markedOnly: true })) {
      // Decrypted, or made from a template: then only the template's own text is in the file.
      return config.explain(key).template === MASK;
    }
    const own = value.replace(REFERENCE, "").replace(EMPTY_FIELD, "");
    // A switch, or a count such as AnswerTokens.
    if (/^(true|false|)$/i.test(own) || (/tokens$/i.test(key) && /^\d+$/.test(own))) return false;
    return looksSecret("", own) || (looksSecret(key) && NAMES_THE_SECRET.test(key));
  }

  return writes
    .filter(isPlainSecret)
    .map(
      (write) =>
        `${describeOrigin(write)}: key ${quote(write.key)} holds a secret in plain text. ${remedy(write.location?.file)}`,
    );
}
