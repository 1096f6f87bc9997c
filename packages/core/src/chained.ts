import type { ConfigurationBuilder } from "./builder.js";
import type { Configuration, ConfigurationNode } from "./configuration.js";
import type { ConfigurationData, ConfigurationProvider, ConfigurationValue } from "./contracts.js";
import { joinKey } from "./keys.js";
import { looksSecret } from "./secrets.js";

/** Options of `addConfiguration`. */
export interface ChainedOptions {
  /** As shown to people. Default: `chained configuration`. */
  readonly name?: string;
  /** Disposes the inner root along with the outer one. Default: false. */
  readonly dispose?: boolean;
}

// Flat, because a key may have more segments than a document may have levels.
function flatten(node: ConfigurationNode | undefined, path: string | undefined, data: Map<string, ConfigurationValue>) {
  for (const child of node?.children() ?? []) {
    const key = joinKey(path, child.key);
    // As in .NET, an inner null does not hide an outer layer's value.
    // A list's items come as keys of their own. Their holes here tell it from an empty one.
    data.set(key, child.value ?? (child.isList ? Array(child.children().length) : undefined));
    flatten(child, key, data);
  }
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
          provider.locate = (key) => loaded.explain(joinKey(path, key)).location;
          // A section's keys lose their parents' names here, and those may be what made them secret, as in Jwt:Key.
          provider.isSecret = (key) =>
            loaded.isSecret(joinKey(path, key), { markedOnly: true }) ||
            looksSecret(path ?? "") ||
            (looksSecret(joinKey(path, key)) && !looksSecret(key));
          return flatten(inner.getNode(), undefined, new Map());
        },
        getReloadToken: () => inner.getReloadToken(),
        variableFor: (key) => root.variableFor(joinKey(path, key)),
        dispose: () => (dispose && "dispose" in root ? root.dispose() : undefined),
      };
      return provider;
    },
  });
}
