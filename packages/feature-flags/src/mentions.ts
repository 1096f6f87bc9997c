// Finds each place where a layer names a flag.
import { type ConfigurationSnapshot, foldKey } from "@confstack/core";
import type { Declared } from "./declarations.js";
import { layersOf, mergedLayer } from "./layers.js";
import { type Findings, Part } from "./part.js";

export interface Mention {
  /** Within one layer, a later of these wins. */
  readonly form: "FeatureManagement" | "feature_management" | "variable";
  /** The flag's name, as written here. */
  readonly name: string;
  readonly part: Part;
}

/** The keys that flags are read from. */
export interface Sources {
  readonly byName: readonly Part[];
  readonly listed: readonly Part[];
  readonly variables: readonly Mention[];
}

export function findSources(config: ConfigurationSnapshot, declared: readonly Declared[], findings: Findings): Sources {
  const partsOf = (key: string) => layersOf(config, key).map((layer) => Part.of(layer, findings));
  const variables = declared.flatMap(({ name, variable }): Mention[] => {
    const layer = mergedLayer(config, variable);
    return layer?.node.value?.trim() ? [{ form: "variable", name, part: Part.of(layer, findings) }] : [];
  });
  return { byName: partsOf("FeatureManagement"), listed: partsOf("feature_management"), variables };
}

/** Other text may be another program's variable of the same name. */
function refuseJsonText(top: Part): void {
  if (/^\s*[[{]/.test(top.node.value ?? "")) top.fail("is JSON text, which is not read. Give each flag its own keys");
}

function listedIn(top: Part): Mention[] {
  for (const other of top.children()) {
    if (!/^(?:feature_flags|\$.*)$/i.test(other.node.key))
      other.warn("DOUBTFUL_FLAG", "is not feature_flags, and is not read");
  }
  return (top.child("feature_flags")?.items() ?? []).flatMap((part): Mention[] => {
    const name = part.child("id")?.text();
    if (name) return [{ form: "feature_management", name, part }];
    part.lacks("id", ". An entry is a whole flag, and cannot patch another by its position");
    return [];
  });
}

/** By folded name, with the mention that wins last. */
export function findMentions({ byName, listed, variables }: Sources): Map<string, Mention[]> {
  for (const top of [...byName, ...listed]) refuseJsonText(top);
  const named = byName.flatMap((top) => top.children());
  const all: Mention[] = [
    ...named.map((part) => ({ form: "FeatureManagement" as const, name: part.node.key, part })),
    ...listed.flatMap(listedIn),
    ...variables,
  ];
  // The sort is stable, so within a layer the order of the forms, and of a list's entries, stays.
  all.sort((a, b) => a.part.node.topLayer - b.part.node.topLayer);
  const mentions = new Map<string, Mention[]>();
  for (const mention of all) {
    const name = foldKey(mention.name);
    mentions.set(name, [...(mentions.get(name) ?? []), mention]);
  }
  return mentions;
}
