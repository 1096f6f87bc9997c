import type { SchemaPart } from "@confstack/binder";
import { type ConfigurationRoot, type ConfigurationSnapshot, looksSecret, MASK } from "@confstack/core";
import type { Names } from "./names.js";
import { partBelow } from "./parts.js";
import { isObject, isPlain, tagOf, toScalar } from "./values.js";

/** Shorter text is found in other text by chance. */
const MIN_QUOTED_LENGTH = 6;
/** How far `console.log` looks into an object. */
const PRINTED_DEPTH = 2;

/** The texts that went into a transform, which may have moved them or made others of them. */
interface Inputs {
  readonly secret: ReadonlySet<string>;
  readonly harmless: ReadonlySet<string>;
}

/** Decides which parts of one generation's typed value are secret. */
export class Redactor {
  readonly #names: Names;
  readonly #config: ConfigurationSnapshot;
  readonly #live: ConfigurationRoot;
  readonly #inputs = new Map<string, Inputs>();

  constructor(names: Names, config: ConfigurationRoot) {
    this.#names = names;
    this.#config = config.snapshot();
    this.#live = config;
  }

  #isSecretKey(key: string): boolean {
    const text = this.#config.get(key);
    if (text === undefined) return false;
    if (this.#config.isSecret(key) || this.#names.secrets.include(key)) return true;
    // A value that moves to a secret file unchanged stays in the object that it was in, with this redactor.
    return this.#live.get(key) === text && this.#live.isSecret(key);
  }

  #inputsAt(path: readonly string[]): Inputs {
    const key = path.join(":");
    const known = this.#inputs.get(key);
    if (known) return known;
    const secret = new Set<string>();
    const harmless = new Set<string>();
    const { root } = this.#names;
    for (const [name, text] of (path.length ? this.#config.getSection(key) : this.#config).entries()) {
      const isForeign = !path.length && root && !root.entries && !this.#names.spelledBy(name).length;
      if (text !== undefined && !isForeign) (this.#isSecretKey(name) ? secret : harmless).add(text);
    }
    this.#inputs.set(key, { secret, harmless });
    return { secret, harmless };
  }

  /** The path of the outermost part above `path`, or at it, whose output is not its input. */
  #transformAbove(path: readonly string[]): readonly string[] | undefined {
    let part: SchemaPart | undefined = this.#names.root;
    if (!part) return [];
    for (let depth = 0; part; depth++) {
      if (part.transforms) return path.slice(0, depth);
      part = depth < path.length ? partBelow(part, path[depth] as string) : undefined;
    }
    return undefined;
  }

  /** A refinement can build one setting from another, and the schema does not say so. */
  #quotesSecret(text: string): boolean {
    for (const secret of this.#inputsAt([]).secret) {
      if (secret.length >= MIN_QUOTED_LENGTH && text.includes(secret)) return true;
    }
    return false;
  }

  /** Whether an object with behaviour, such as a client that a transform made, has a secret among its fields. */
  showsSecret(path: readonly string[], instance: object): boolean {
    const transform = this.#transformAbove(path);
    const secrets = transform ? [...this.#inputsAt(transform).secret] : [];
    const isPartOf = (secret: string, text: string) =>
      text.includes(secret) || (text.length >= MIN_QUOTED_LENGTH && secret.includes(text));
    const shows = (value: unknown, depth: number): boolean => {
      if (typeof value === "string") return secrets.some((secret) => secret && isPartOf(secret, value));
      if (!isObject(value) || ArrayBuffer.isView(value) || depth > PRINTED_DEPTH) return false;
      return Object.values(Object.getOwnPropertyDescriptors(value)).some((field) => shows(field.value, depth + 1));
    };
    return secrets.length > 0 && shows(instance, 0);
  }

  /** Whether all of a value is secret, and not only some of what it holds. */
  isSecret(path: readonly string[], value: unknown): boolean {
    if (value === undefined || value === null) return false;
    // A list or an object may have been written as one text.
    if (path.some((_, index) => this.#isSecretKey(path.slice(0, index + 1).join(":")))) return !!path.length;
    if (entriesAt(path, value)) return false;
    const key = path.join(":");
    const text = `${toScalar(value) ?? ""}`;
    if (this.#names.secrets.include(key) || looksSecret(key, text)) return true;

    const transform = this.#transformAbove(path);
    const inputs = transform && this.#inputsAt(transform);
    if (!inputs) return typeof value === "string" && value !== this.#config.get(key) && this.#quotesSecret(value);
    if (!inputs.secret.size || typeof value === "boolean") return false;
    // What a transform made beside a secret may be that secret in another form.
    return typeof value === "number" ? inputs.secret.has(text) : !inputs.harmless.has(text);
  }

  /** A copy of a value with a mask for each secret. `onSecret` hears of their paths. */
  redact(value: unknown, path: readonly string[], onSecret?: (path: readonly string[]) => void): unknown {
    const above = new Set<unknown>();
    const copy = (part: unknown, at: readonly string[], holder?: unknown): unknown => {
      if (this.isSecret(at, part) || (at.at(-1) === "value" && isNamedSecret(holder))) {
        onSecret?.(at);
        // A list or a section keeps its form, so that code which reads the copy finds what it expects.
        if (Array.isArray(part)) return part.map(() => MASK);
        return MASK;
      }
      const entries = entriesAt(at, part);
      if (!entries) return part;
      if (above.has(part)) return "[Circular]";
      above.add(part);
      const copied = entries.map(([name, inner]) => [name, copy(inner, [...at, String(name)], part)] as const);
      above.delete(part);
      return rebuild(part, copied);
    };
    return copy(value, path);
  }
}

type Entries = (readonly [name: unknown, value: unknown])[];

/** What a value holds, or `undefined` for a single value and for an object that may hide what it holds. */
function entriesOf(value: unknown): Entries | undefined {
  if (Array.isArray(value) || tagOf(value) === "Set") return Array.from(value as unknown[], (item, at) => [at, item]);
  if (tagOf(value) === "Map") return [...(value as Map<unknown, unknown>)];
  return isPlain(value) || isRecordClass(value) ? Object.entries(value as object) : undefined;
}

/** As `entriesOf`. The settings as a whole are never one mask, so they show their fields whatever their class. */
export function entriesAt(path: readonly string[], value: unknown): Entries | undefined {
  return entriesOf(value) ?? (!path.length && tagOf(value) === "Object" ? Object.entries(value as object) : undefined);
}

/** Whether it is a pair such as Kubernetes' `{ name: "DB_PASSWORD", value }`. */
const isNamedSecret = (pair: unknown) =>
  isObject(pair) &&
  typeof pair.name === "string" &&
  typeof pair.value === "string" &&
  looksSecret(pair.name, pair.value);

const isRecordClass = (value: unknown) =>
  isObject(value) && tagOf(value) === "Object" && Reflect.ownKeys(Object.getPrototypeOf(value)).length === 1;

function rebuild(original: unknown, entries: Entries): unknown {
  if (tagOf(original) === "Map") return new Map(entries);
  if (isObject(original) && !Array.isArray(original) && tagOf(original) !== "Set") return Object.fromEntries(entries);
  const items = entries.map(([, item]) => item);
  return Array.isArray(original) ? items : new Set(items);
}
