import { type Configuration, type ConfigurationNode, type ConfigurationSnapshot, joinKey } from "@confstack/core";
import { ANY } from "../describe/shape.js";
import { BindingError, originOf, SECTION_OR_JSON } from "../report/errors.js";
import { asMerged, MergedNode } from "./merged-node.js";
import { entriesWithColons, entryNamed } from "./record-keys.js";
import { nodeAtPath, type TextOf, withJsonKeys } from "./section-path.js";
import { holdsJsonObject } from "./spread-text.js";

/** Options of `bind` and `bindInto`. */
export interface BindOptions {
  /** Reports keys that nothing reads, with the name that was probably meant. */
  readonly errorOnUnknownKeys?: boolean;
  /** Where the target has no type to go by, a JSON or YAML number or boolean keeps its own instead of being text. */
  readonly keepTypes?: boolean;
  /** Says which keys to treat as absent, with all that is under them. It may be asked about a key more than once. */
  ignore?(key: string, node: ConfigurationNode, config: ConfigurationSnapshot): boolean;
  /** Gives the whole message for a missing key, or `undefined` for the usual one. */
  describeMissing?(key: string, config: ConfigurationSnapshot): string | undefined;
}

/** A step of `bindInSteps` that reads a section. */
export interface SectionStep extends BindOptions {
  readonly section: Configuration;
  /** Reads this child of the section instead. Like a record's key, it matches by case alone. */
  readonly child?: string;
  /** The generation of the section's root to read. Default: the current one. */
  readonly generation?: ConfigurationSnapshot;
}

export const generationOf = (step: SectionStep): ConfigurationSnapshot =>
  step.generation ?? step.section.root.snapshot();

/** The keys that a step reads. Unless it is the core's own node at the step's path, the node knows its full key. */
export function nodeOfStep(
  step: SectionStep,
  config: ConfigurationSnapshot,
  textOf?: TextOf,
): ConfigurationNode | undefined {
  const { section, child, ignore } = step;
  const { path } = section;
  const node = nodeAtPath(config.getNode(), path, ignore && ((key, found) => ignore(key, found, config)), textOf);
  return node && child !== undefined ? entryNamed(withJsonKeys(node, path, textOf), child, joinKey(path, child)) : node;
}

/** The keys that a step reads: its section in every spelling, merged by layer. Options watch these for changes. */
export function keysOfStep(step: SectionStep): ConfigurationNode | undefined {
  const node = nodeOfStep(step, generationOf(step));
  return node instanceof MergedNode ? node.simplified : node;
}

/** The names that a step's `child` can take. Throws a `BindingError` if the section is broken JSON text. */
export function childrenOfStep(step: Omit<SectionStep, "child">): string[] {
  const config = generationOf(step);
  const written = nodeOfStep(step, config);
  if (!written) return [];
  const node = withJsonKeys(written, step.section.path);
  if (holdsJsonObject(node)) {
    const { key = "" } = asMerged(node, step.section.path).winner;
    throw new BindingError([
      { code: "INVALID_VALUE", key, message: `expected ${SECTION_OR_JSON}`, ...originOf(config, key) },
    ]);
  }
  return node
    .children()
    .flatMap((child) => entriesWithColons(ANY, child, undefined)?.map(({ name }) => name) ?? child.key);
}
