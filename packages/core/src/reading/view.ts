import { type ChangeToken, combineTokens } from "../change-token.js";
import type {
  Configuration,
  ConfigurationSection,
  ConfigurationSnapshot,
  ListenOptions,
  PlainValue,
} from "../configuration.js";
import { ConfigurationError } from "../errors.js";
import type { Generation } from "../generation.js";
import { joinKey } from "../keys.js";
import { doNothing } from "../listeners.js";
import { MASK } from "../secrets.js";
import { find, type Node } from "../tree/node.js";
import { collectEntries, toPlain } from "../tree/plain.js";
import { isSecret } from "./masking.js";
import { missingKey } from "./missing-key.js";

export type Scalar = Parameters<Configuration["set"]>[1];
export type ChangeListener = Parameters<Configuration["onChange"]>[0];

/** What views read from. A snapshot's has only `current`. */
export interface Store {
  readonly current: Generation;
  getToken?(): ChangeToken;
  onChange?(path: string | undefined, listener: ChangeListener, options?: ListenOptions): () => void;
}

/** The members that the root, snapshots and sections share. */
export abstract class View implements Configuration {
  readonly #store: Store;
  abstract readonly root: ConfigurationSnapshot;

  constructor(
    store: Store,
    readonly path: string | undefined,
  ) {
    this.#store = store;
  }

  get(key: string): string | undefined {
    return this.#store.current.get(joinKey(this.path, key));
  }

  getRequired(key: string): string {
    const value = this.get(key);
    if (value === undefined) throw missingKey(this.#store.current, joinKey(this.path, key));
    return value;
  }

  set(_key: string, _value: Scalar): void {
    throw new ConfigurationError("READ_ONLY", "A snapshot cannot change. Set on the root.");
  }

  getSection(key: string): ConfigurationSection {
    return new SectionView(this.#store, joinKey(this.path, key), this.root);
  }

  getRequiredSection(key: string): ConfigurationSection {
    const section = this.getSection(key);
    if (!section.exists()) throw missingKey(this.#store.current, section.path);
    return section;
  }

  getNode(): Node | undefined {
    return find(this.#store.current.tree, this.path);
  }

  getChildren(): ConfigurationSection[] {
    return (this.getNode()?.children() ?? []).map((child) => this.getSection(child.key));
  }

  exists(): boolean {
    const node = this.getNode();
    return !!node && (typeof node.value === "string" || node.isList || !!node.own);
  }

  entries({ relative = false } = {}): [string, string | undefined][] {
    const node = this.getNode();
    const path = relative ? undefined : this.path;
    const entries: [string, string | undefined][] = path === undefined ? [] : [[path, node?.value ?? undefined]];
    if (node) collectEntries(node, path, entries);
    return entries;
  }

  #copy(masked: boolean): PlainValue {
    const node = this.getNode();
    const show = (key: string, value: string) => (masked && isSecret(this.#store.current, key) ? MASK : value);
    return node ? toPlain(node, this.path, show) : {};
  }

  toObject(): PlainValue {
    return this.#copy(false);
  }

  toJSON(): PlainValue {
    return this.#copy(true);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): unknown {
    const plain = this.toJSON();
    // Node prints a returned string as it is, control characters included.
    return typeof plain === "string" ? { value: plain } : plain;
  }

  getReloadToken(): ChangeToken {
    return this.#store.getToken?.() ?? combineTokens([]);
  }

  onChange(listener: ChangeListener, options?: ListenOptions): () => void {
    return this.#store.onChange?.(this.path, listener, options) ?? doNothing;
  }
}

class SectionView extends View implements ConfigurationSection {
  declare readonly path: string;
  readonly #root: ConfigurationSnapshot;

  constructor(store: Store, path: string, root: ConfigurationSnapshot) {
    super(store, path);
    this.#root = root;
  }

  get root(): ConfigurationSnapshot {
    return this.#root;
  }

  get key(): string {
    return this.path.slice(this.path.lastIndexOf(":") + 1);
  }

  get value(): string | undefined {
    return this.#root.get(this.path);
  }

  override set(key: string, value: Scalar): void {
    this.#root.set(joinKey(this.path, key), value);
  }
}
