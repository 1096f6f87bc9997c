import type { ConfigurationBuilder } from "./builder.js";
import type { Configuration, ConfigurationNode } from "./configuration.js";
import type { ConfigurationData, ConfigurationProvider, ConfigurationValue } from "./contracts.js";
import { joinKey } from "./keys.js";
import { innerLayers } from "./layer.js";
import { looksSecret } from "./secrets.js";
import { TypedText } from "./typed-text.js";

/** Options of `addConfiguration`. */
export interface ChainedOptions {
  /** As shown to people. Default: `chained configuration`. */
  readonly name?: string;
  /** Disposes the inner root along with the outer one. Default: false. */
  readonly dispose?: boolean;
}

/** The keys under a node, flat because a key may have more segments than a document may have levels. */
function dataOf(top: ConfigurationNode | undefined): ConfigurationData {
  const data = new Map<string, ConfigurationValue>();
  const byLayer = new Map<number, [string, ConfigurationValue][]>();

  function add(layer: number, key: string, value: ConfigurationValue): void {
    const entries = byLayer.get(layer) ?? [];
    byLayer.set(layer, entries);
    entries.push([key, value]);
    data.set(key, value instanceof TypedText ? value.text : value);
  }

  /** Returns the lowest layer that wrote the node or anything under it. */
  function visit(node: ConfigurationNode, key: string): number {
    const { value, type, valueLayer } = node;
    let lowest = node.topLayer;
    for (const child of node.children()) lowest = Math.min(lowest, visit(child, joinKey(key, child.key)));
    // As in .NET, an inner null does not hide an outer layer's value.
    if (typeof value === "string") add(valueLayer, key, type ? new TypedText(value, type) : value);
    // A list's items come as keys of their own. Their holes here tell it from an empty one.
    else if (node.isList) add(lowest, key, Array(node.children().length));
    return value === undefined ? lowest : Math.min(lowest, valueLayer);
  }

  for (const child of top?.children() ?? []) visit(child, child.key);
  const layers = [...byLayer].sort(([a], [b]) => a - b).map(([, entries]) => new Map(entries));
  if (layers.length) innerLayers.set(data, layers);
  return data;
}

/** Adds another configuration, or one section of it, as a live layer. Its values keep their locations and masks. */
export function addConfiguration<Builder extends ConfigurationBuilder>(
  builder: Builder,
  inner: Configuration,
  { name = "chained configuration", dispose }: ChainedOptions = {},
): Builder {
  const { root, path } = inner;
  return builder.add({
    build() {
      const provider: ConfigurationProvider = {
        name,
        load(): ConfigurationData {
          const loaded = root.snapshot();
          provider.files = loaded.files();
          provider.locate = (key) => loaded.explain(joinKey(path, key)).location;
          // Out of its section or renamed, a key may have lost the name that made it secret, as in Jwt:Key.
          provider.isSecret = (key) => {
            const fullKey = joinKey(path, key);
            if (loaded.isSecret(fullKey, { markedOnly: true }) || (path !== undefined && looksSecret(`${path}:`)))
              return true;
            const value = loaded.get(fullKey);
            return loaded.isSecret(fullKey) && !looksSecret(key, value);
          };
          return dataOf(inner.getNode());
        },
        getReloadToken: () => inner.getReloadToken(),
        variableFor: (key) => root.variableFor(joinKey(path, key)),
        keyFor: (variable) => (path === undefined ? root.keyWrittenAs(variable) : undefined),
        dispose: () => (dispose && "dispose" in root ? root.dispose() : undefined),
      };
      return provider;
    },
  });
}
