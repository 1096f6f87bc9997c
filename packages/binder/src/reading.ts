import {
  type Configuration,
  type ConfigurationNode,
  type ConfigurationSnapshot,
  joinKey,
  looksSecret,
  MASK,
  quote,
} from "@confstack/core";
import { decoyOf } from "./decoy.js";
import type { BindingIssue } from "./errors.js";
import { Place } from "./place.js";
import { Reader, type Witness } from "./reader.js";
import type { Shape } from "./shape.js";

/** Options of `bind` and `bindInto`. */
export interface BindOptions {
  /** Reports keys that nothing reads, with the name that was probably meant. */
  readonly errorOnUnknownKeys?: boolean;
}

/** A step of `bindInSteps` that reads a section. */
export interface SectionStep extends BindOptions {
  readonly section: Configuration;
  /** The generation of the section's root to read. Default: the current one. */
  readonly generation?: ConfigurationSnapshot;
}

/** The first key from here down that has a value: it says which source a section came from. */
function firstValued(key: string, node: ConfigurationNode | undefined): string {
  const child = node?.value === undefined ? node?.children()[0] : undefined;
  return child ? firstValued(joinKey(key, child.key), child) : key;
}

/** One section read as one shape: the input that it gave, its problems and, on demand, where each value came from. */
export class Reading implements Witness {
  readonly config: ConfigurationSnapshot;
  readonly node: ConfigurationNode | undefined;
  readonly issues: BindingIssue[] = [];
  readonly value: unknown;
  #top: Place | undefined;

  constructor(
    readonly step: SectionStep,
    readonly shape: Shape,
    readonly base: unknown,
    /** Whether to read a decoy in place of each secret. */
    readonly disguised: boolean,
  ) {
    const { path, root } = step.section;
    this.config = step.generation ?? root.snapshot();
    this.node = (path === undefined ? this.config : this.config.getSection(path)).getNode();
    const reader = this.#reader();
    const value = disguised ? undefined : reader.read(shape, this.node, "required", base, undefined);
    this.value = disguised || reader.needsPlaces ? this.top.value : value;
  }

  #reader(): Reader {
    return new Reader(this, !!this.step.errorOnUnknownKeys);
  }

  get exists(): boolean {
    const { node } = this;
    return !!node && (typeof node.value === "string" || node.isList || node.children().length > 0);
  }

  get top(): Place {
    if (!this.#top) {
      this.#top = new Place(this.step.section.path, this.node, true);
      this.#reader().read(this.shape, this.node, "required", this.base, this.#top);
    }
    return this.#top;
  }

  isSecret({ key = "", holder, node }: Place): boolean {
    if (typeof node?.value !== "string" || holder === undefined) return false;
    return this.config.isSecret(holder) || (key !== holder && looksSecret(key, node.value));
  }

  isInSecretText({ key, holder }: Place): boolean {
    return holder !== undefined && holder !== key && this.config.isSecret(holder);
  }

  origin({ key, holder, node }: Place): Pick<BindingIssue, "provider" | "location"> {
    if (holder === undefined || !node) return {};
    const { provider, location } = this.config.explain(holder === key ? firstValued(key, node) : holder);
    return provider === undefined ? {} : { provider, ...(location && { location }) };
  }

  report(place: Place, code: BindingIssue["code"], message: string): void {
    place.fail();
    this.issues.push({ code, key: place.key ?? "", message, ...this.origin(place) });
  }

  show(place: Place): string {
    const text = place.node?.value;
    if (typeof text !== "string") return place.node?.isList ? "a list" : "a section";
    return this.isSecret(place) ? MASK : quote(text);
  }

  textOf(place: Place, text: string): string {
    // The items of a list written as text were disguised with it.
    return this.disguised && place.key === place.holder && this.isSecret(place) ? decoyOf(text) : text;
  }

  overridesText({ key }: Place, item: ConfigurationNode): boolean {
    if (key === undefined) return false;
    const layerOf = (at: string) => this.config.layerOf(at) ?? -1;
    return layerOf(firstValued(joinKey(key, item.key), item)) >= Math.max(0, layerOf(key));
  }
}
