import { type ConfigurationSnapshot, closestName, foldKey, quote } from "@confstack/core";
import { type Declared, VARIABLE_PREFIX } from "./declarations.js";
import { mergedLayer } from "./layers.js";
import { findMentions, findSources } from "./mentions.js";
import { type Findings, Part } from "./part.js";
import type { FlagWarning } from "./types.js";

/** Flags and variables that nothing reads, and that are nearly the name of one that is declared. */
export function findMisspellings(config: ConfigurationSnapshot, declared: readonly Declared[]): FlagWarning[] {
  const findings: Findings = { issues: [], warnings: [], providers: [] };
  function check(written: string, known: readonly string[], part: Part | undefined, prefix = ""): void {
    const meant = closestName(written, known);
    if (meant === undefined || foldKey(meant) === foldKey(written)) return;
    part?.warn(
      "UNKNOWN_FLAG",
      `${quote(prefix + written)} names no declared flag. Did you mean ${quote(prefix + meant)}?`,
    );
  }

  const names = declared.map(({ name }) => name);
  const mentions = findMentions(findSources(config, [], findings));
  for (const { name, part } of [...mentions.values()].flat()) check(name, names, part);

  const endings = declared.map(({ variable }) => variable.slice(VARIABLE_PREFIX.length));
  for (const { key, folded, value } of config.getNode()?.children() ?? []) {
    if (!value || !folded.startsWith(VARIABLE_PREFIX)) continue;
    const layer = mergedLayer(config, key);
    check(folded.slice(VARIABLE_PREFIX.length), endings, layer && Part.of(layer, findings), VARIABLE_PREFIX);
  }
  return findings.warnings.filter(({ code }) => code === "UNKNOWN_FLAG");
}
