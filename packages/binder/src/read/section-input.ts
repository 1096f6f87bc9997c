import { type Configuration, type ConfigurationNode, type ConfigurationSnapshot, joinKey } from "@confstack/core";
import type { Shape } from "../describe/shape.js";
import type { BindingIssue } from "../report/errors.js";
import { maskForNames, showValue, textOrDecoy } from "../report/secrets.js";
import { type Diagnostics, KeyReader } from "./key-reader.js";
import { KeyTrace } from "./key-trace.js";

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
export class SectionInput implements Diagnostics {
  readonly config: ConfigurationSnapshot;
  readonly node: ConfigurationNode | undefined;
  readonly issues: BindingIssue[] = [];
  readonly value: unknown;
  #top: KeyTrace | undefined;

  constructor(
    readonly step: SectionStep,
    readonly shape: Shape,
    readonly base: unknown,
    /** Whether to read a decoy in place of each secret. */
    readonly usesDecoys: boolean,
  ) {
    const { path, root } = step.section;
    this.config = step.generation ?? root.snapshot();
    this.node = (path === undefined ? this.config : this.config.getSection(path)).getNode();
    const reader = this.#reader();
    const value = usesDecoys ? undefined : reader.read(shape, this.node, "required", base, undefined);
    this.value = usesDecoys || reader.needsTraces ? this.top.value : value;
  }

  #reader(): KeyReader {
    return new KeyReader(this, !!this.step.errorOnUnknownKeys);
  }

  get exists(): boolean {
    const { node } = this;
    return !!node && (typeof node.value === "string" || node.isList || node.children().length > 0);
  }

  get top(): KeyTrace {
    if (!this.#top) {
      this.#top = new KeyTrace(this.step.section.path, this.node, true);
      this.#reader().read(this.shape, this.node, "required", this.base, this.#top);
    }
    return this.#top;
  }

  maskForNames(trace: KeyTrace): string | undefined {
    return maskForNames(this.config, trace);
  }

  origin({ key, holder, node }: KeyTrace): Pick<BindingIssue, "provider" | "location"> {
    if (holder === undefined || !node) return {};
    const { provider, location } = this.config.explain(holder === key ? firstValued(key, node) : holder);
    return provider === undefined ? {} : { provider, ...(location && { location }) };
  }

  report(trace: KeyTrace, code: BindingIssue["code"], message: string): void {
    trace.fail();
    this.issues.push({ code, key: trace.key ?? "", message, ...this.origin(trace) });
  }

  show(trace: KeyTrace): string {
    return showValue(this.config, trace);
  }

  textOf(trace: KeyTrace, text: string): string {
    return this.usesDecoys ? textOrDecoy(this.config, trace, text) : text;
  }

  overridesText({ key }: KeyTrace, item: ConfigurationNode): boolean {
    if (key === undefined) return false;
    const layerOf = (at: string) => this.config.layerOf(at) ?? -1;
    return layerOf(firstValued(joinKey(key, item.key), item)) >= Math.max(0, layerOf(key));
  }
}
