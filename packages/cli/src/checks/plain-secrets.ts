import { type ConfigurationRoot, looksSecret, MASK, quote } from "@confstack/core";
import { formatByName } from "../formats.js";
import { type Problem, problemAt } from "../problems.js";
import type { Write } from "./writes.js";

const ENDS_IN_SECRET = /(pass(word|wd|phrase)?|pwd|secret|credential|token|key(_?base)?|salt)(\d*|s(:[^:]+)?)(:\d+)?$/i;
const LAST_WORD = /[:_. -]*(?:[A-Z]?[a-z\d]{1,50}|[A-Z\d]{1,50})$/;
const EMPTY_FIELD = /(?<=;)[\w ]{1,40}=(?=;|$)/g;
const REFERENCE = /(\w{1,40}=|:)?\$\{[^{}-]{1,200}\}/g;

/** The text that a value has of its own, without references and without fields such as "Password=" that are empty. */
export function ownText(value: string): string {
  return (value.includes("${") ? value.replace(REFERENCE, "") : value).replace(EMPTY_FIELD, "");
}

/**
 * Whether the rules of masking take this for a secret. Masking errs toward hiding, and covers settings that are only
 * about secrets, such as "Password:RequiredLength". For a warning, the name's last word or the value has to tell.
 */
export function holdsSecret(key: string, value: string, sibling?: (name: string) => string | undefined): boolean {
  if (!looksSecret(key, value, sibling)) return false;
  const own = ownText(value);
  // A switch, or a count such as AnswerTokens.
  if (/^(true|false|)$/i.test(own) || (/tokens$/i.test(key) && /^\d+$/.test(own))) return false;
  // The name of a method, as in "Auth": "ApiKey".
  if (/(^|:)auth$/i.test(key) && /^[A-Za-z]+$/.test(own)) return false;
  if (!looksSecret(key, own, sibling)) return false;
  return looksSecret("", own) || ENDS_IN_SECRET.test(key) || !looksSecret(key.replace(LAST_WORD, ""), own);
}

/** Values that stand unencrypted in a file that is not meant for secrets, and look like one. */
export async function plainSecrets(config: ConfigurationRoot, writes: readonly Write[]): Promise<Write[]> {
  const { isEncrypted } = await import("@confstack/encryption");
  return writes.filter(({ key, value, source, location, wins }) => {
    if (!value || !location?.file || source.secret || source.isSecret?.(key) || isEncrypted(value)) return false;
    if (wins && config.isSecret(key, { markedOnly: true })) {
      // Decrypted, or made from a template: then only the template's own text is in the file.
      return config.explain(key).template === MASK;
    }
    return holdsSecret(key, value, (name) => config.get(key.replace(/[^:]*$/, name)));
  });
}

export function warnOfPlainSecret(write: Write): Problem {
  const format = formatByName(write.location?.file ?? "");
  const remedy =
    format === "json" || format === "yaml"
      ? 'Move it with "confstack secrets set", or use "confstack encrypt".'
      : 'Move it with "confstack secrets set", or to a variable or a secret mount.';
  return problemAt(write, "PLAIN_SECRET", `key ${quote(write.key)} holds a secret in plain text. ${remedy}`);
}
