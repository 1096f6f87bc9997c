import {
  type Configuration,
  type ConfigurationNode,
  type ConfigurationSnapshot,
  foldKey,
  joinKey,
  quote,
} from "@confstack/core";
import type { Section, Shape } from "../describe/shape.js";
import type { BindingIssue } from "../report/errors.js";
import { Misspellings } from "../report/misspellings.js";
import { maskForName, showValue, textOrDecoy } from "../report/secrets.js";
import { type Diagnostics, KeyReader } from "./key-reader.js";
import { isInText, KeyTrace } from "./key-trace.js";
import { hasChildren, MergedNode } from "./merged-node.js";
import { nodeAtPath } from "./spellings.js";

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

function nodeOf(step: SectionStep, config: ConfigurationSnapshot): ConfigurationNode | undefined {
  const { section, child, ignore } = step;
  const top = config.getNode();
  const node = top && nodeAtPath(top, section.path, ignore && ((key, found) => ignore(key, found, config)));
  return child === undefined ? node : node?.child(foldKey(child));
}

/** The keys that a step reads: its section in every spelling, merged by layer. Options watch these for changes. */
export function keysOfStep(step: SectionStep): ConfigurationNode | undefined {
  const node = nodeOf(step, step.generation ?? step.section.root.snapshot());
  return node instanceof MergedNode ? node.simplified : node;
}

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
    this.config = step.generation ?? step.section.root.snapshot();
    this.node = nodeOf(step, this.config);
    const reader = new KeyReader(this, step);
    const value = usesDecoys ? undefined : reader.read(shape, this.node, "required", base, undefined);
    this.value = usesDecoys || reader.needsTraces ? this.top.value : value;
  }

  /** The full key that was asked for. */
  get path(): string | undefined {
    const { section, child } = this.step;
    return child === undefined ? section.path : joinKey(section.path, child);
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
    const { provider, location } = this.config.explain(isInText(node) ? holder : firstValued(holder, node));
    return provider === undefined ? {} : { provider, ...(location && { location }) };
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
    return maskForName(this.config, node, parent);
  }

  textOf(trace: KeyTrace, text: string): string {
    return this.usesDecoys ? textOrDecoy(this.config, trace, text) : text;
  }
}
