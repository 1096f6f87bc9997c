// The merged tree overlays lists by position, or replaces them, and so loses flags. They are read layer by layer.
import {
  ConfigurationBuilder,
  type ConfigurationNode,
  type ConfigurationProvider,
  type ConfigurationSnapshot,
  type ConfigurationValue,
  foldKey,
  MASK,
  TypedText,
  type ValueOrigin,
} from "@confstack/core";

/** What one layer has under a key at the top of the configuration. */
export interface Layer {
  readonly node: ConfigurationNode;
  /** A configuration in which no other layer has that key. */
  config(): ConfigurationSnapshot;
  /** Whether a higher layer takes a key's place in the merged tree, which is all that transforms see. */
  isHidden(key: string): boolean;
}

function dataOf(node: ConfigurationNode): ConfigurationValue {
  const { value, type, isList, childCount } = node;
  if (typeof value === "string") return type ? new TypedText(value, type) : value;
  const children = node.children();
  if (isList && children.every(({ key }, index) => key === `${index}`)) return children.map(dataOf);
  return childCount ? new Map(children.map((child) => [child.key, dataOf(child)])) : null;
}

/** A layer that is not the only one to have its key. Its copy takes lines and masks from the whole configuration. */
function sharedLayer(whole: ConfigurationSnapshot, name: string, node: ConfigurationNode): Layer {
  function originsOf(key: string): ValueOrigin[] {
    const explanation = whole.explain(key);
    return [explanation, ...explanation.overridden].filter(({ provider }) => provider === name);
  }

  function copy(): ConfigurationSnapshot {
    const provider: ConfigurationProvider = {
      name,
      load: () => new Map([[node.key, dataOf(node)]]),
      locate: (key) => originsOf(key)[0]?.location,
      isSecret: (key) => originsOf(key).some(({ value }) => value === MASK),
    };
    return new ConfigurationBuilder()
      .add({ build: () => provider })
      .build()
      .snapshot();
  }

  let own: ConfigurationSnapshot | undefined;
  function config(): ConfigurationSnapshot {
    own ??= copy();
    return own;
  }
  return { node, config, isHidden: (key) => whole.explain(key).provider !== name };
}

/** A key as the layers' merged tree has it, if it is there. */
export function mergedLayer(whole: ConfigurationSnapshot, key: string): Layer | undefined {
  const node = whole.getSection(key).getNode();
  return node && { node, config: () => whole, isHidden: () => false };
}

/** Each layer that has a top-level key, lowest first. */
export function layersOf(whole: ConfigurationSnapshot, key: string): Layer[] {
  const writers = (whole.layers?.({ asWritten: true }) ?? []).flatMap(({ provider, tree }) => {
    const node = tree.child(foldKey(key));
    return node && provider ? [sharedLayer(whole, provider.name, node)] : [];
  });
  return writers.length > 1 ? writers : [mergedLayer(whole, key) ?? []].flat();
}
