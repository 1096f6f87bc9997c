// A message written by a schema or by user code can quote a secret in any form: cut, encoded, or from a parent object.
// No search finds them all. So a failed binding is repeated with a decoy for each secret, and a message is shown
// only if it comes out the same both times.
import { joinKey, looksSecret } from "@confstack/core";
import { isObject, withChanges } from "./data.js";

function otherCharacter(character: string): string {
  const wrapped = { a: "f", g: "z", A: "F", G: "Z", 0: "9" }[character];
  return wrapped ?? String.fromCodePoint((character.codePointAt(0) as number) - 1);
}

/** Other text of the same form, so that it passes and fails the same checks: a URL stays a URL, and hex stays hex. */
export function decoyOf(secret: string): string {
  const scheme = /^[a-z][a-z\d+]{1,15}:\/\/(?=.)/.exec(secret)?.[0] ?? "";
  const rest = secret.slice(scheme.length);
  const hasWords = /[a-z\d]/i.test(rest);
  return scheme + rest.replace(hasWords ? /[a-z\d]|[^\0-\x7f]/giu : /[^\0]/gu, otherCharacter);
}

/**
 * Puts decoys in place of what looks secret by its name or content, which covers values that code supplied.
 * It changes nothing, and returns the same value if it holds no such secret.
 */
export function disguise(value: unknown, key: string | undefined, seen = new Map<unknown, unknown>()): unknown {
  if (typeof value === "string") return looksSecret(key ?? "", value) ? decoyOf(value) : value;
  if (!isObject(value) || ArrayBuffer.isView(value)) return value;
  if (seen.has(value)) return seen.get(value);
  seen.set(value, value);
  const changes = Object.entries(value).flatMap(([name, inner]) => {
    const decoy = disguise(inner, joinKey(key, name), seen);
    return Object.is(decoy, inner) ? [] : [[name, decoy] as const];
  });
  if (changes.length) seen.set(value, withChanges(value, changes));
  return seen.get(value);
}
