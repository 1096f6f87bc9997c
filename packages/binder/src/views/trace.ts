import { type ConfigurationNode, type ConfigurationSnapshot, foldKey, joinKey, MASK } from "@confstack/core";
import { isIndex } from "../resolve/key-order.js";
import { asNode } from "../resolve/overlay.js";
import { Resolver, type ResolverOptions } from "../resolve/resolver.js";
import { layerKeyOf, type Saying } from "../resolve/saying.js";
import type { Setting } from "../resolve/setting.js";

/** What all the traces of one tree share. */
export interface TraceContext {
  readonly config: ConfigurationSnapshot;
  readonly options: ResolverOptions;
  /** The full key that was asked for. */
  readonly path: string | undefined;
}

/** A key in the letter case in which it was asked for or, below that, in which its lowest layer has it. */
function spelled(key: string, { config, path }: TraceContext): string {
  const asked = path?.split(":") ?? [];
  let node = config.getNode();
  const names = key.split(":").map((segment, index) => {
    const folded = foldKey(segment);
    node = node?.child(folded);
    return index < asked.length && foldKey(asked[index] as string) === folded ? asked[index] : (node?.key ?? segment);
  });
  return names.join(":");
}

/** A setting that is kept, with its children, for the views that ask about one position after another. */
export class Trace {
  /** Whether the binder has reported a problem here. */
  failed = false;
  /** Whether it has reported one here or further down. */
  hasFailure = false;
  readonly #setting: Setting;
  #children: Map<string, Trace> | undefined;

  constructor(
    setting: Setting,
    readonly context: TraceContext,
    readonly parent?: Trace,
  ) {
    this.#setting = setting;
  }

  /** By property name or index in the input. */
  get children(): ReadonlyMap<string, Trace> {
    if (this.#children) return this.#children;
    const children = new Map<string, Trace>();
    Resolver.open(this.#setting, this.context.options, (child) => {
      children.set(child.name, new Trace(child, this.context, this));
    });
    this.#children = children;
    return children;
  }

  /** The setting, with all that opening it works out. */
  get setting(): Setting {
    return this.children && this.#setting;
  }

  get name(): string {
    return this.#setting.name;
  }

  get segment(): string {
    return this.#setting.segment;
  }

  get said(): readonly Saying[] {
    return this.#setting.said;
  }

  get role(): Setting["role"] {
    return this.#setting.role;
  }

  /** What was read here. */
  get value(): unknown {
    return this.#setting.value;
  }

  get required(): boolean {
    return this.role === "required" || this.role === "item";
  }

  get text(): string | undefined {
    return this.setting.standing.text;
  }

  get node(): ConfigurationNode | undefined {
    return asNode(this.said);
  }

  /** The saying that gave the value or, if none did, the one written last. Errors name it. */
  get winner(): Saying | undefined {
    const { valued, parents, kept } = this.setting.standing;
    return valued ?? parents.at(-1) ?? kept.at(-1);
  }

  /** The key in the configuration that says whether its value is secret. */
  get keyInConfig(): string | undefined {
    const { winner } = this;
    return this.context.options.habits ? this.#setting.key : winner && layerKeyOf(winner);
  }

  /** Whether its name is a user's own, and stands within a secret's text. */
  get hasSecretName(): boolean {
    const { role, segment } = this.#setting;
    const holder = this.winner?.holder;
    const isOwnName = role === "entry" || role === "unknown" || (role === "item" && !isIndex(segment));
    return isOwnName && !!holder && this.context.config.isSecret(layerKeyOf(holder) ?? "");
  }

  /** The full key that messages show. By .NET's rules, that is the one that won, as it was written. */
  get key(): string | undefined {
    const { parent, winner, context } = this;
    const written = winner && !context.options.habits ? layerKeyOf(winner) : undefined;
    if (written !== undefined && !winner?.holder) return spelled(written, context);
    if (!parent) return context.path;
    const isProperty = this.role === "required" || this.role === "optional";
    const name = written !== undefined && isProperty ? (this.said[0] as Saying).node.key : this.segment;
    const key = joinKey(parent.key, this.hasSecretName ? MASK : name);
    if (written === undefined) return key;
    // Within a text, the first segments are those of the key that holds it.
    return [spelled(written, context), ...key.split(":").slice(written.split(":").length)].join(":");
  }

  at(path: readonly string[]): Trace | undefined {
    return path.reduce<Trace | undefined>((trace, name) => trace?.children.get(name), this);
  }

  fail(): void {
    this.failed = true;
    for (let trace: Trace | undefined = this; trace && !trace.hasFailure; trace = trace.parent) trace.hasFailure = true;
  }

  some(test: (trace: Trace) => boolean): boolean {
    return test(this) || [...this.children.values()].some((child) => child.some(test));
  }
}
