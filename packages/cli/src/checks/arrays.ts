import { type ConfigurationNode, type ConfigurationRoot, quote } from "@confstack/core";
import { type Problem, problemAt } from "../problems.js";
import { writesUnder } from "./writes.js";

const MAX_NAMED = 3;

/** Whether a layer below this one still gives a value here. It spares most arrays the closer look. */
const hasValueBelow = (node: ConfigurationNode, layer: number): boolean =>
  // An app's own copy of the core may be too old to know layers.
  (typeof node.value === "string" && !(node.valueLayer >= layer)) ||
  node.children().some((child) => hasValueBelow(child, layer));

/** Arrays that a later file writes again while values of the earlier array show through. */
export function findPartialArrays(config: ConfigurationRoot): Problem[] {
  const warnings: Problem[] = [];
  let reported: string | undefined;
  for (const [key] of config.entries()) {
    if (reported && key.startsWith(reported)) continue;
    const node = config.getSection(key).getNode();
    if (!node?.isList || !hasValueBelow(node, node.topLayer)) continue;
    // A layer that sets only "Items:0" has no line for "Items": it patches on purpose. So do secrets.
    const layer = config.providers.findLastIndex((provider) => !provider.secret && provider.locate?.(key)?.file);
    const later = config.providers[layer];
    const kept = writesUnder(config, key).filter(
      (write) => write.wins && write.layer < layer && write.value !== undefined,
    );
    if (!later || !kept[0]) continue;
    const names = kept.slice(0, MAX_NAMED).map((write) => quote(write.key));
    if (kept.length > MAX_NAMED) names.push(`${kept.length - MAX_NAMED} more`);
    const text =
      `the array ${quote(key)} only partly overrides the one in ${kept[0].provider}, which still gives ` +
      `${names.join(", ")}. Write every item, or build with { arrays: "replace" }.`;
    warnings.push(problemAt({ key, provider: later.name, location: later.locate?.(key) }, "PARTIAL_ARRAY", text));
    reported = `${key}:`;
  }
  return warnings;
}
