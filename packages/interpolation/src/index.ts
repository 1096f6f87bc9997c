import { type ConfigurationBuilder, type ConfigurationSnapshot, foldKey } from "@confstack/core";
import { resolveAll } from "./resolve.js";
import { createSyntax } from "./template.js";

/** Options of `addInterpolation`. */
export interface InterpolationOptions {
  /** What starts a reference. Default: `${`. */
  readonly open?: string;
  /** What ends a reference. Default: `}`. */
  readonly close?: string;
  /** Keys and sections whose values stay as written, such as `["NLog"]`. Other values can still refer to them. */
  readonly exclude?: readonly string[];
}

// Shells, package managers and CI put their own scripts and messages in the environment. They must not stop an app.
const FOREIGN_VARIABLE =
  /^(_|PS\d|R?PROMPT(_COMMAND)?|LESS(OPEN|CLOSE)?|SUDO_COMMAND|(BASH_FUNC|npm|FZF|CI_COMMIT|CI_MERGE_REQUEST)_.*)$/;

/** Replaces `${Other:Key}` and `${Key:-fallback}` in every value, after merging and decryption. `$${` is a literal `${`. */
export function addInterpolation<Builder extends ConfigurationBuilder>(
  builder: Builder,
  { open = "${", close = "}", exclude = [] }: InterpolationOptions = {},
): Builder {
  const syntax = createSyntax(open, close);
  const excluded = exclude.map((key) => `${foldKey(key)}:`);

  // findKeys remembers its answers for each function, so this one must outlive a pass.
  const hasOpener = (text: string) => text.includes(open);
  const isLiteral = (merged: ConfigurationSnapshot, key: string) =>
    excluded.some((section) => `${foldKey(key)}:`.startsWith(section)) ||
    merged.isSecret(key, { markedOnly: true }) ||
    (FOREIGN_VARIABLE.test(key) && merged.explain(key).location?.variable === key);

  return builder.addTransform(
    (merged) => {
      const templates = new Map<string, [string, string]>();
      for (const key of merged.findKeys(hasOpener)) {
        if (!isLiteral(merged, key)) templates.set(foldKey(key), [key, merged.getRequired(key)]);
      }
      return resolveAll(merged, syntax, templates);
    },
    { order: 100 },
  );
}
