import { type ConfigurationNode, type ConfigurationSnapshot, joinKey, quote } from "@confstack/core";
import type { Section, Shape } from "../describe/shape.js";
import { type BindingIssue, originOf } from "../report/errors.js";
import { Misspellings } from "../report/misspellings.js";
import { decoyIfSecret, maskForNameIn, showValue, textOrDecoy } from "../report/secrets.js";
import { type Diagnostics, KeyReader } from "./key-reader.js";
import { isInText, KeyTrace } from "./key-trace.js";
import { hasChildren, MergedNode } from "./merged-node.js";
import { generationOf, nodeOfStep, type SectionStep } from "./section-step.js";

/** The first key from here down that has a value: it says which source a section came from. */
function firstValued(key: string, node: ConfigurationNode): string {
  const child = node.value === undefined ? node.children()[0] : undefined;
  if (!child) return key;
  const childKey = child instanceof MergedNode ? (child.winner.key ?? key) : joinKey(key, child.key);
  return isInText(child) ? childKey : firstValued(childKey, child);
}

/** One section read as one shape: the input that it gave, its problems and, on demand, where each value came from. */
export class SectionInput implements Diagnostics {
  readonly config: ConfigurationSnapshot;
  readonly node: ConfigurationNode | undefined;
  readonly issues: BindingIssue[] = [];
  readonly value: unknown;
  #top: KeyTrace | undefined;
  #misspellings: Misspellings | undefined;

  constructor(
    readonly step: SectionStep,
    readonly shape: Shape,
    readonly base: unknown,
    /** Whether to read a decoy in place of each secret. */
    readonly usesDecoys: boolean,
  ) {
    this.config = generationOf(step);
    const textOf = usesDecoys ? (key: string, text: string) => decoyIfSecret(this.config, key, text) : undefined;
    this.node = nodeOfStep(step, this.config, textOf);
    const reader = new KeyReader(this, step);
    const value = usesDecoys ? undefined : reader.read(shape, this.node, "required", base, undefined);
    this.value = usesDecoys || reader.needsTraces ? this.top.value : value;
  }

  /** The full key that was asked for. */
  get path(): string | undefined {
    const { section, child } = this.step;
    if (child === undefined) return section.path;
    const holder = this.node instanceof MergedNode && isInText(this.node) ? this.node.winner.key : undefined;
    return joinKey(section.path, maskForNameIn(this.config, holder) ?? child);
  }

  get exists(): boolean {
    const { node } = this;
    return !!node && (typeof node.value === "string" || node.isList || hasChildren(node));
  }

  get top(): KeyTrace {
    if (!this.#top) {
      this.#top = KeyTrace.at(this.path, this.node);
      new KeyReader(this, this.step).read(this.shape, this.node, "required", this.base, this.#top);
    }
    return this.#top;
  }

  get misspellings(): Misspellings {
    this.#misspellings ??= new Misspellings();
    return this.#misspellings;
  }

  origin({ holder, node }: KeyTrace): Pick<BindingIssue, "provider" | "location"> {
    if (holder === undefined || !node) return {};
    return originOf(this.config, isInText(node) ? holder : firstValued(holder, node));
  }

  report(trace: KeyTrace, code: BindingIssue["code"], message: string): void {
    trace.fail();
    this.issues.push({ code, key: trace.key ?? "", message, ...this.origin(trace) });
  }

  reportUnknownKey(trace: KeyTrace, shape: Section): void {
    const names = () => shape.properties.map((entry) => entry.name);
    const meant = this.misspellings.closest(trace.name.replace(/[_-]/g, ""), shape, names);
    this.report(trace, "UNKNOWN_KEY", `unknown key${meant ? `; did you mean ${quote(meant)}?` : ""}`);
  }

  show(trace: KeyTrace): string {
    return showValue(this.config, trace);
  }

  maskForName(node: ConfigurationNode, parent: KeyTrace): string | undefined {
    return maskForNameIn(this.config, isInText(node) ? parent.holderOf(node, node.key) : undefined);
  }

  textOf(trace: KeyTrace, text: string): string {
    return this.usesDecoys ? textOrDecoy(this.config, trace, text) : text;
  }
}
