// A value such as "Password=${Db:Password}" is masked but holds no secret, while "pa${ss}word" is the secret itself.
// These rules say how much of a template diagnostics may show.
import { type ConfigurationSnapshot, looksSecret } from "@confstack/core";
import { keyNamed } from "./names.js";
import type { Reference, Template } from "./template.js";

const HOLE = "\0";
const FILLED_CREDENTIAL = /\w{1,40}=\0+(?=[;&]|$)|:\0+(?=@)|^Bearer \0+$/gi;

/** The template's own text, with a hole for each reference. */
function skeleton(template: Template): string {
  return template.map((part) => (typeof part === "string" ? part : HOLE + skeleton(part.fallback ?? []))).join("");
}

/** Whether the text around a template's references, or one of its fallbacks, may be a secret. */
export function holdsSecret(merged: ConfigurationSnapshot, key: string, template: Template): boolean {
  const text = skeleton(template);
  if (!/[^\0]/.test(text)) return false;
  const section = key.slice(0, key.lastIndexOf(":") + 1);
  const sibling = (name: string) => merged.getSection(section + name).getNode()?.value ?? undefined;
  const ownText = text.replace(FILLED_CREDENTIAL, "");
  // Asked with the holes and without: a hole may complete a credential, or break up a random word.
  if (looksSecret(key, "", sibling) || looksSecret(key, ownText) || looksSecret(key, ownText.replaceAll(HOLE, ""))) {
    return true;
  }
  const isSecret = (name: string) =>
    looksSecret(name) || merged.isSecret(keyNamed(merged, name, key), { markedOnly: true });
  const guardsSecret = (parts: Template): boolean =>
    parts.some(
      (part) =>
        typeof part !== "string" &&
        !!part.fallback &&
        (isSecret(part.name) ? /[^\0]/.test(skeleton(part.fallback)) : guardsSecret(part.fallback)),
    );
  return guardsSecret(template);
}

/** Whether a reference fills a whole field of its value, and so is not a chance part of a password. */
export function standsAlone(text: string, { start, end }: Reference): boolean {
  return /^[=:\s]?$/.test(text.charAt(start - 1)) && /^[;&@\s]?$/.test(text.charAt(end));
}
