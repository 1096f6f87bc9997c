import type { Configuration, ConfigurationNode, ConfigurationSnapshot } from "@confstack/core";
import { ANY } from "../describe/shape.js";
import { BindingError, originOf } from "../report/errors.js";
import { forEachChild } from "../resolve/children.js";
import { openJson } from "../resolve/open-text.js";
import { asNode } from "../resolve/overlay.js";
import { entryNamed, forEachEntryIn } from "../resolve/record-keys.js";
import { SECTION_OR_JSON } from "../resolve/resolver.js";
import { layerKeyOf, type Saying } from "../resolve/saying.js";
import { parentsOf, sayingsAt, type TextOf } from "../resolve/section-path.js";
import { standingOf } from "../resolve/standing.js";
import { holdsJsonObject } from "../resolve/text.js";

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

/** Asks `ignore` about a key as all layers have it. */
function ignoreIn({ ignore }: BindOptions, config: ConfigurationSnapshot) {
  if (!ignore) return undefined;
  return (key: string) => {
    const node = config.getSection(key).getNode();
    return !!node && ignore(spelledAsMerged(key, config), node, config);
  };
}

function spelledAsMerged(key: string, config: ConfigurationSnapshot): string {
  const segments = key.split(":");
  return segments.map((_, index) => config.getSection(segments.slice(0, index + 1).join(":")).getNode()?.key).join(":");
}

/** What the layers say about the section that a step reads. */
export function sayingsOfStep(step: SectionStep, config: ConfigurationSnapshot, textOf?: TextOf): readonly Saying[] {
  const said = sayingsAt(config, step.section.path, ignoreIn(step, config), textOf);
  return step.child === undefined ? said : entryNamed(parentsOf(said, textOf), step.child);
}

/** The keys that a step reads: its section in every spelling, merged by layer. Options watch these for changes. */
export function keysOfStep(step: SectionStep): ConfigurationNode | undefined {
  return asNode(sayingsOfStep(step, generationOf(step)));
}

/** The names that a step's `child` can take. Throws a `BindingError` if the section is broken JSON text. */
export function childrenOfStep(step: Omit<SectionStep, "child">): string[] {
  const config = generationOf(step);
  const said = sayingsOfStep(step, config);
  const standing = standingOf(said, false);
  const { valued, text = "" } = standing;
  if (valued && holdsJsonObject(standing) && !openJson(valued, text)) {
    const key = layerKeyOf(valued) ?? "";
    throw new BindingError([
      { code: "INVALID_VALUE", key, message: `expected ${SECTION_OR_JSON}`, ...originOf(config, key) },
    ]);
  }
  const names: string[] = [];
  forEachChild(parentsOf(said), {}, (group) => forEachEntryIn(ANY, group, ({ name }) => names.push(name)));
  return names;
}
