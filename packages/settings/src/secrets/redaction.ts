import type { ResolvedSetting, SchemaResolution } from "@confstack/binder";
import { isObject, isPlain, tagOf, toScalar } from "@confstack/binder/internal";
import { type ConfigurationSnapshot, looksSecret, MASK } from "@confstack/core";
import type { Names } from "../names/names.js";

/** Shorter text is found in other text by chance. */
const MIN_QUOTED_LENGTH = 6;
/** How far `console.log` looks into an object. */
const PRINTED_DEPTH = 2;

/** The texts that went into a transform, which may have moved them or made others of them. */
interface Inputs {
  readonly secret: ReadonlySet<string>;
  readonly harmless: ReadonlySet<string>;
}

const isPartOf = (secret: string, text: string) =>
  text.includes(secret) || (text.length >= MIN_QUOTED_LENGTH && secret.includes(text));

/** Decides which parts of one generation's typed value are secret, by their positions in its resolved tree. */
export class Redactor {
  readonly #names: Names;
  readonly #config: ConfigurationSnapshot;
  readonly #resolution: SchemaResolution;
  /** That of an earlier generation, some of whose values are still in force. */
  readonly #earlier: Redactor | undefined;
  readonly #inputs = new Map<string | undefined, Inputs>();
  readonly #secretKeys = new Map<string, boolean>();

  constructor(names: Names, config: ConfigurationSnapshot, resolution: SchemaResolution, earlier?: Redactor) {
    this.#names = names;
    this.#config = config;
    this.#resolution = resolution;
    this.#earlier = earlier;
  }

  /** The settings on the way to a position, from the top, as far as the schema's input has them. */
  #settingsAlong(path: readonly string[]): ResolvedSetting[] {
    const settings = [this.#resolution.top];
    for (const name of path) {
      const child = settings.at(-1)?.child(name);
      if (!child) break;
      settings.push(child);
    }
    return settings;
  }

  #isSecretKey(key: string | undefined): boolean {
    if (key === undefined || this.#config.get(key) === undefined) return false;
    const secret = this.#secretKeys.get(key) ?? this.#config.isSecret(key);
    this.#secretKeys.set(key, secret);
    return secret;
  }

  #inputsOf({ key }: ResolvedSetting): Inputs {
    const known = this.#inputs.get(key);
    if (known) return known;
    const inputs = { secret: new Set<string>(), harmless: new Set<string>() };
    const { root } = this.#names;
    for (const [name, text] of (key === undefined ? this.#config : this.#config.getSection(key)).entries()) {
      const isForeign = key === undefined && root && !root.entries && !this.#names.spelledBy(name).length;
      if (text !== undefined && !isForeign) (this.#isSecretKey(name) ? inputs.secret : inputs.harmless).add(text);
    }
    this.#inputs.set(key, inputs);
    return inputs;
  }

  /** The outermost setting on the way whose output is not its input. */
  #transformAmong(settings: readonly ResolvedSetting[]): ResolvedSetting | undefined {
    return this.#names.root ? settings.find(({ transforms }) => transforms) : settings[0];
  }

  /** A refinement can build one setting from another, or move it, and the schema does not say so. */
  #quotesSecret(text: string): boolean {
    const { secret } = this.#inputsOf(this.#resolution.top);
    return secret.has(text) || [...secret].some((each) => each.length >= MIN_QUOTED_LENGTH && text.includes(each));
  }

  /** Whether the schema has made a secret the key of an object or a Map. */
  #isSecretName(path: readonly string[], name: string): boolean {
    const settings = this.#settingsAlong([...path, name]);
    const transform = this.#transformAmong(settings.slice(0, path.length + 1));
    if (!transform && settings.length > path.length + 1) return false;
    const folded = name.toLowerCase();
    const fits = (secret: string) =>
      secret === folded || (secret.length >= MIN_QUOTED_LENGTH && isPartOf(secret, folded));
    const { secret } = this.#inputsOf(transform ?? this.#resolution.top);
    // The schema's own names stay, though a weak password may be one of them.
    const isOwnName = settings.length > path.length + 1;
    return (
      (!isOwnName && [...secret].some((each) => fits(each.toLowerCase()))) ||
      (!!this.#earlier && this.#earlier.#isSecretName(path, name))
    );
  }

  /** Whether an object with behaviour, such as a client that a transform made, has a secret among its fields. */
  showsSecret(path: readonly string[], instance: object): boolean {
    const transform = this.#transformAmong(this.#settingsAlong(path));
    const secrets = transform ? [...this.#inputsOf(transform).secret] : [];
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
    if (this.#earlier?.isSecret(path, value)) return true;
    const settings = this.#settingsAlong(path);
    // A list or an object may have been written as one text.
    if (settings.some(({ key }) => this.#isSecretKey(key))) return true;
    if (entriesAt(path, value)) return false;
    const key = path.join(":");
    const text = `${toScalar(value) ?? ""}`;
    if (this.#names.secrets.declared(key) ?? looksSecret(key, text)) return true;

    const transform = this.#transformAmong(settings);
    const setting = settings[path.length];
    if (!transform) {
      const isAsRead =
        value === setting?.input || (setting?.key !== undefined && text === this.#config.get(setting.key));
      return !isAsRead && typeof value !== "boolean" && !!text && this.#quotesSecret(text);
    }
    const inputs = this.#inputsOf(transform);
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
      const hasNames = !Array.isArray(part) && tagOf(part) !== "Set";
      let masks = 0;
      const copied = entries.map(([name, inner]) => {
        if (!hasNames || !this.#isSecretName(at, `${toScalar(name)}`))
          return [name, copy(inner, [...at, String(name)], part)] as const;
        // A logger cannot mask a key, so it must mask all of what holds one.
        if (!masks++) onSecret?.(at);
        return [
          masks > 1 ? `${MASK}${masks}` : MASK,
          isObject(inner) ? MASK : copy(inner, [...at, MASK], part),
        ] as const;
      });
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
