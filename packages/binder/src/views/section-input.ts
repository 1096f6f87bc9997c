import { type ConfigurationSnapshot, joinKey, MASK, quote } from "@confstack/core";
import type { Shape } from "../describe/shape.js";
import { type BindingIssue, NO_VALUE, originOf } from "../report/errors.js";
import { Misspellings } from "../report/misspellings.js";
import { decoyIfSecret, showValue } from "../report/secrets.js";
import type { Habits } from "../resolve/habits.js";
import { asNode } from "../resolve/overlay.js";
import { Resolver, type ResolverOptions } from "../resolve/resolver.js";
import { hasKeys, layerKeyOf, type Saying, sayingsOfChild } from "../resolve/saying.js";
import { type Finding, Setting } from "../resolve/setting.js";
import { type Standing, standingOf } from "../resolve/standing.js";
import { generationOf, type SectionStep, sayingsOfStep } from "./section-step.js";
import { Trace } from "./trace.js";

/** A shape's input, and what was found on the way. */
export interface Reading {
  readonly top: Setting;
  readonly findings: readonly Finding[];
}

export function read(shape: Shape, said: readonly Saying[], options: ResolverOptions, base?: unknown): Reading {
  const top = new Setting("", "", shape, said, "required", undefined);
  const resolver = new Resolver(options);
  top.base = base;
  top.value = resolver.resolve(top);
  return { top, findings: resolver.findings };
}

/** A step that reads a whole generation with Node's habits. */
export interface HabitStep extends SectionStep {
  readonly habits: Habits;
  readonly layers: readonly Saying[];
  /** Made already, and seen by no schema. */
  readonly reading: Reading;
  /** Gives the input to use. It must not change the one that it is given. */
  readonly prepare: ((input: unknown) => unknown) | undefined;
}

/** The first saying from here down that has a value: it says which source a section came from. */
function firstValued({ valued, parents, kept }: Standing): Saying | undefined {
  const child = valued ? undefined : asNode(parents)?.children()[0];
  return child ? firstValued(standingOf(sayingsOfChild(parents, child.folded), false)) : (valued ?? kept.at(-1));
}

/** One section read as one shape: the input that it gave, its problems and, on demand, where each value came from. */
export class SectionInput {
  readonly config: ConfigurationSnapshot;
  readonly issues: BindingIssue[] = [];
  readonly value: unknown;
  readonly #said: readonly Saying[];
  readonly #options: ResolverOptions;
  #top: Trace | undefined;
  #misspellings: Misspellings | undefined;

  constructor(
    readonly step: SectionStep | HabitStep,
    readonly shape: Shape,
    readonly base: unknown,
    /** Whether to read a decoy in place of each secret. */
    usesDecoys: boolean,
  ) {
    const config = generationOf(step);
    const textOf = usesDecoys ? (key: string, text: string) => decoyIfSecret(config, key, text) : undefined;
    const own = "habits" in step ? step : undefined;
    this.config = config;
    this.#said = own?.layers ?? sayingsOfStep(step, config, textOf);
    this.#options = {
      errorOnUnknownKeys: step.errorOnUnknownKeys,
      keepTypes: step.keepTypes,
      habits: own?.habits,
      textOf,
    };
    const { top, findings } = (!usesDecoys && own?.reading) || read(shape, this.#said, this.#options, base);
    this.value = own?.prepare ? own.prepare(top.value) : top.value;
    for (const finding of findings) this.#report(finding);
  }

  /** The full key that was asked for. */
  get path(): string | undefined {
    const { section, child } = this.step;
    if (child === undefined) return section.path;
    const holder = this.#said.at(-1)?.holder;
    return joinKey(section.path, holder && this.config.isSecret(layerKeyOf(holder) ?? "") ? MASK : child);
  }

  get exists(): boolean {
    const { text, isList, kept } = standingOf(this.#said, false);
    return text !== undefined || isList || kept.some(hasKeys);
  }

  /** It is read anew, since a step or the schema may have edited `value`. */
  get top(): Trace {
    const { config, path } = this;
    const options = this.#options;
    this.#top ??= new Trace(read(this.shape, this.#said, options, this.base).top, { config, options, path });
    return this.#top;
  }

  get misspellings(): Misspellings {
    this.#misspellings ??= new Misspellings();
    return this.#misspellings;
  }

  origin({ setting }: Trace): Pick<BindingIssue, "provider" | "location"> {
    const saying = firstValued(setting.standing);
    const key = saying ? layerKeyOf(saying) : setting.isDefault ? setting.key : undefined;
    return key === undefined ? {} : originOf(this.config, key);
  }

  #report(finding: Finding): void {
    const { kind } = finding;
    if (kind === "default" || kind === "deprecated" || kind === "ignored text" || kind === "ignored keys") return;
    const trace = this.top.at(finding.path) as Trace;
    const code = kind === "unknown key" ? "UNKNOWN_KEY" : kind === "no value" ? "MISSING_KEY" : "INVALID_VALUE";
    trace.fail();
    this.issues.push({ code, key: trace.key ?? "", message: this.#describe(finding, trace), ...this.origin(trace) });
  }

  #describe(finding: Finding, trace: Trace): string {
    switch (finding.kind) {
      case "refused":
        return `expected ${finding.expected}, got ${showValue(trace)}`;
      case "unknown key": {
        const names = () => finding.section.properties.map((entry) => entry.name);
        const meant = this.misspellings.closest(trace.name.replace(/[_-]/g, ""), finding.section, names);
        return `unknown key${meant ? `; did you mean ${quote(meant)}?` : ""}`;
      }
      case "ambiguous":
        return `could be ${finding.entries.map(quote).join(" or ")}; write one of them exactly, or set it in a file`;
      case "rival":
        return this.#describeRival(trace);
      default:
        return NO_VALUE;
    }
  }

  #describeRival(trace: Trace): string {
    const rival = trace.setting.standing.rival as Saying;
    const isSecret = !!rival.holder && this.config.isSecret(layerKeyOf(rival) ?? "");
    // Where the two differ only in a section above, the last segment would not tell them apart.
    const differsHere = !!rival.holder || rival.parent === trace.winner?.parent;
    const other = differsHere ? rival.node.key : (layerKeyOf(rival) ?? "");
    const name = trace.parent ? trace.name : (this.path?.split(":").at(-1) ?? "");
    return `${isSecret ? MASK : quote(other)} also sets ${isSecret ? MASK : quote(name)}; keep only one`;
  }
}
