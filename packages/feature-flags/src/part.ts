// Reading a flag's keys. A problem is noted and reading goes on, so that one error can list them all.
import { BindingError, type BindingIssue, bind, getValue } from "@confstack/binder";
import {
  type ConfigurationNode,
  type ConfigurationProvider,
  type ConfigurationSection,
  type ConfigurationSnapshot,
  closestName,
  describeOrigin,
  foldKey,
  type Location,
  MASK,
  printable,
  quote,
} from "@confstack/core";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Layer } from "./layers.js";
import type { FlagWarning } from "./types.js";

/** What one reading of the flags has found wrong. */
export interface Findings {
  readonly issues: BindingIssue[];
  readonly warnings: FlagWarning[];
  /** Only a provider knows the line on which a section starts. */
  readonly providers: readonly ConfigurationProvider[];
}

interface Origin {
  readonly provider?: string;
  readonly location?: Location;
}

/** Members that say nothing about who gets a flag, and may stand anywhere in it. */
const DESCRIBES = /^(?:description|display_?name|telemetry|metadata|tags|owner|_?comments?|\$.*|\/\/.*)$/is;

/** One key of the configuration, with all that is under it. */
export class Part {
  constructor(
    readonly node: ConfigurationNode,
    private readonly parent: Part | undefined,
    private readonly layer: Layer,
    private readonly findings: Findings,
  ) {}

  /** A key at the top of the configuration. */
  static of(layer: Layer, findings: Findings): Part {
    return new Part(layer.node, undefined, layer, findings);
  }

  private get config(): ConfigurationSnapshot {
    return this.layer.config();
  }

  get key(): string {
    return this.parent ? `${this.parent.key}:${this.node.key}` : this.node.key;
  }

  get section(): ConfigurationSection {
    return this.config.getSection(this.key);
  }

  /** Whether it has neither keys nor any text but spaces. */
  get isBlank(): boolean {
    return !this.node.childCount && !this.node.value?.trim();
  }

  /** The first key from here down that has a value, since only those have an origin. */
  #firstValue(): Part {
    const [first] = this.node.value === undefined ? this.node.children() : [];
    return first ? this.#wrap(first).#firstValue() : this;
  }

  origin(): Origin {
    const { provider, location } = this.config.explain(this.#firstValue().key);
    return { ...(provider !== undefined && { provider }), ...(location && { location }) };
  }

  /** As `origin`, with a section's own line. It is right only while the provider's last load is the one being read. */
  #exactOrigin(): Origin {
    const origin = this.origin();
    const file = this.node.value === undefined ? origin.location?.file : undefined;
    if (file === undefined) return origin;
    const namesakes = this.findings.providers.filter(({ name }) => name === origin.provider);
    const line = namesakes.map((provider) => provider.locate?.(this.key)).find((at) => at?.file === file)?.line;
    return line === undefined ? origin : { ...origin, location: { file, line } };
  }

  /** Its value, fit for a message. */
  show(): string {
    const { value, isList, childCount } = this.node;
    if (typeof value !== "string") return isList ? "a list" : childCount ? "a section" : "nothing";
    return this.config.isSecret(this.key) ? MASK : quote(value);
  }

  fail(message: string, code: BindingIssue["code"] = "INVALID_VALUE"): undefined {
    this.findings.issues.push({ code, key: this.key, message, ...this.#exactOrigin() });
    return undefined;
  }

  expected(what: string): undefined {
    return this.fail(`expected ${what}, got ${this.show()}`);
  }

  lacks(member: string, advice = ""): undefined {
    return this.fail(`has no ${member}${advice}`, "MISSING_KEY");
  }

  warn(code: string, problem: string): void {
    const { key } = this;
    const origin = this.#exactOrigin();
    const message = `${printable(`${key}: ${problem}`)} (${describeOrigin(origin)})`;
    this.findings.warnings.push({ code, message, key, ...(origin.location && { location: origin.location }) });
  }

  /** Transforms reach only the merged tree, so a value that a higher layer's list hides is as it was written. */
  checkHiddenValues(): void {
    const advice =
      "a higher layer's list hides its position. Write feature_flags as a section, with a key for each flag";
    const text = this.node.value ?? "";
    if (/^\s*confstack-enc:/.test(text) && this.layer.isHidden(this.key))
      this.fail(`cannot be decrypted, since ${advice}`);
    if (text.includes("${") && this.layer.isHidden(this.key))
      this.warn("DOUBTFUL_FLAG", `is not interpolated, since ${advice}`);
    if (this.node.childCount) for (const child of this.children()) child.checkHiddenValues();
  }

  #wrap(child: ConfigurationNode): Part {
    return new Part(child, this, this.layer, this.findings);
  }

  child(name: string): Part | undefined {
    const node = this.node.child(foldKey(name));
    return node && this.#wrap(node);
  }

  children(): Part[] {
    return this.node.children().map((child) => this.#wrap(child));
  }

  /** The items of a list, for which a section with any keys may stand. */
  items(): Part[] {
    if (this.node.value) this.expected("a list");
    return this.children();
  }

  /** The members of a section, of which a `null` is left out. Any other member is a problem. */
  members<const Name extends string>(...names: Name[]): { [Member in Name]?: Part } {
    if (this.node.value || (this.node.isList && this.node.childCount)) {
      this.expected(`a section with ${names.join(", ")}`);
      return {};
    }
    const found: { [Member in Name]?: Part } = {};
    for (const child of this.children()) {
      const { key, folded, value, isList, childCount } = child.node;
      const name = names.find((known) => foldKey(known) === folded);
      if (name && (value !== null || isList || childCount)) found[name] = child;
      if (name || DESCRIBES.test(key)) continue;
      const meant = closestName(key, names);
      const advice = meant ? `Did you mean ${quote(meant)}?` : `Expected ${names.join(", ")}.`;
      child.fail(`is not known here. ${advice}`, "UNKNOWN_KEY");
    }
    return found;
  }

  text(): string | undefined {
    return this.node.childCount ? this.expected("text") : (this.node.value ?? undefined);
  }

  #binding<Value>(read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof BindingError)) throw error;
      this.findings.issues.push(...error.issues.map((issue) => (issue.provider ? issue : this.#placed(issue))));
      return undefined;
    }
  }

  #placed(issue: BindingIssue): BindingIssue {
    return { ...issue, ...this.#exactOrigin() };
  }

  /** The output of a schema for this key, or for one of its members, which need not be there. */
  bind<Value>(schema: StandardSchemaV1<unknown, Value>, member?: string): Value | undefined {
    return this.#binding(() => bind(member ? this.section.getSection(member) : this.section, schema));
  }

  /** The value by the binder's rules for the type of `example`, or `undefined` if it is not of that type. */
  convert<Value extends boolean | number>(example: Value): Value | undefined {
    if (!this.node.value?.trim()) return undefined;
    try {
      return getValue(this.config, this.key, example) as boolean | number as Value;
    } catch {
      return undefined;
    }
  }

  /** Blank is off, as in .NET. */
  boolean(): boolean {
    return !this.isBlank && (this.convert<boolean>(false) ?? this.expected("true or false") ?? false);
  }

  number(what: string, isValid: (number: number) => boolean): number | undefined {
    const number = this.convert<number>(0);
    return number !== undefined && isValid(number) ? number : this.expected(what);
  }

  percentage(): number | undefined {
    return this.number("a number from 0 to 100", (number) => number >= 0 && number <= 100);
  }

  /** One of the names, in any case or by its position, as .NET reads an enum. Blank is none. */
  choice<const Name extends string>(...names: Name[]): Name | undefined {
    if (this.isBlank) return undefined;
    const text = foldKey(this.node.value?.trim() ?? "");
    const found = names.find((name, position) => text === foldKey(name) || text === `${position}`);
    return found ?? this.expected(`one of ${names.join(", ")}`);
  }
}
