// What a name's value depends on, so that it is made again only when that changes.
import {
  type Configuration,
  ConfigurationError,
  type ConfigurationNode,
  type ConfigurationSnapshot,
  joinKey,
} from "@confstack/core";

/** The keys that steps have read from their third argument, each with all below it. `undefined` is the top. */
export type KeysRead = Set<string | undefined>;

/** Layers count as well as values: they decide between two spellings of a name, or two forms of a key. */
export function sameTree(a: ConfigurationNode | undefined, b: ConfigurationNode | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.key !== b.key || a.value !== b.value || a.isList !== b.isList || a.type !== b.type) return false;
  if (a.valueLayer !== b.valueLayer || a.replacedAt !== b.replacedAt || a.childCount !== b.childCount) return false;
  for (const child of a.unsorted()) if (!sameTree(child, b.child(child.folded))) return false;
  return true;
}

export const nodeAt = (config: ConfigurationSnapshot, key: string | undefined): ConfigurationNode | undefined =>
  (key === undefined ? config : config.getSection(key)).getNode();

const TAKES_A_KEY = new Set<PropertyKey>([
  "get",
  "getRequired",
  "getRequiredSection",
  "explain",
  "isSecret",
  "layerOf",
]);

/** The same configuration, noting what is read from it and from its sections. */
export function notingReads(config: ConfigurationSnapshot, keys: KeysRead): ConfigurationSnapshot {
  function call(view: Configuration, name: PropertyKey, method: (...all: unknown[]) => unknown, parameters: unknown[]) {
    const key = parameters[0] as string;
    if (name === "snapshot") return top;
    if (name === "getSection") return watch(view.getSection(key));
    if (name === "getConnectionString") keys.add(`ConnectionStrings:${key}`);
    else keys.add(TAKES_A_KEY.has(name) ? joinKey(view.path, key) : view.path);
    if (name === "getChildren") return view.getChildren().map(watch);
    if (name === "getRequiredSection") return watch(view.getRequiredSection(key));
    return method.apply(view, parameters);
  }

  function watch<View extends Configuration>(target: View): View {
    return new Proxy(target, {
      get(view, name) {
        if (name === "root") return top;
        if (name === "value") keys.add(view.path);
        const member = Reflect.get(view, name);
        if (typeof member !== "function" || name === "constructor") return member;
        return (...parameters: unknown[]) => call(view, name, member as () => unknown, parameters);
      },
    });
  }

  const top = watch(config);
  return top;
}

/** For the steps of options that bind nothing. An empty configuration would answer `undefined` to every read. */
export function noConfiguration(): ConfigurationSnapshot {
  return new Proxy({} as ConfigurationSnapshot, {
    get(_, name) {
      if (typeof name === "symbol") return undefined;
      throw new ConfigurationError("INVALID_ARGUMENT", "These options bind no section, so they have no configuration.");
    },
  });
}
