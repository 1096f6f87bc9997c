import type { BindingIssue } from "@confstack/binder";
import { isObject, isPlain, toScalar } from "@confstack/binder/internal";
import type { ConfigurationSnapshot } from "@confstack/core";
import type { Plan } from "../definition/plan.js";
import { partAt, pathsMatching } from "../names/parts.js";
import { withinAny } from "../names/patterns.js";
import { withValuesOf } from "../values.js";

/** Shorter text is found in other text by chance. */
const MIN_QUOTED_LENGTH = 6;

/** A frozen copy without the hook that masks printing, which React would refuse to hand to a client. */
function plainCopy(value: unknown): unknown {
  if (Array.isArray(value)) return Object.freeze(value.map(plainCopy));
  if (!isPlain(value)) return value;
  return Object.freeze(Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, plainCopy(inner)])));
}

/** The settings of the `public` option, and no others. */
export function publicPartOf(value: unknown, patterns: readonly string[] = []): unknown {
  const paths = patterns.flatMap((pattern) => pathsMatching(pattern, [value]));
  return plainCopy(withValuesOf(value, paths, {}));
}

/** Every name and single value in a value, as text. */
function textsIn(value: unknown, seen = new Set<unknown>()): string[] {
  const scalar = toScalar(value);
  if (scalar !== undefined) return [`${scalar}`];
  if (!isObject(value) || seen.has(value)) return [];
  seen.add(value);
  return Object.entries(value).flatMap(([name, inner]) => [name, ...textsIn(inner, seen)]);
}

/** The secrets that `settings.public` would hold: at a public key, or put there by a transform or a refinement. */
export function secretsAmongPublic(
  { options, names }: Plan,
  config: ConfigurationSnapshot,
  output: unknown,
): BindingIssue[] {
  const patterns = options.public ?? [];
  if (!patterns.length) return [];
  const isPublicKey = withinAny(patterns);
  const madeText = isMadeBySchema(patterns, names.root) ? textsIn(publicPartOf(output, patterns)).join("\0") : "";
  return config.entries().flatMap(([key, text]) => {
    if (text === undefined || config.getSection(key).getNode()?.isOpened) return [];
    const isPublic = isPublicKey(key);
    const isSuspect = isPublic || (text.length >= MIN_QUOTED_LENGTH && madeText.includes(text));
    if (!isSuspect || !config.isSecret(key, { markedOnly: true })) return [];
    const { provider, location } = config.explain(key);
    const message = `is a secret, by its source or by what it is made from, so it cannot be ${isPublic ? "" : "within what is "}public`;
    return { code: "INVALID_VALUE", key, message, provider, location };
  });
}

/** Whether a transform above some public key may have moved values into it. */
function isMadeBySchema(patterns: readonly string[], root: Plan["names"]["root"]): boolean {
  const isBelowTransform = (path: readonly string[]) =>
    path.some((_, end) => !root || partAt(root, path.slice(0, end))?.transforms);
  return patterns.some((pattern) => isBelowTransform(pattern.split(":")));
}
