import { type ConfigurationSnapshot, describeOrigin, quote } from "@confstack/core";
import type { NamedFile } from "../files.js";
import { type Problem, problemAt } from "../problems.js";

/** A file that is named to be checked is not, where this machine's variables win over it. */
export function findHiddenValues(config: ConfigurationSnapshot, named: readonly NamedFile[]): Problem[] {
  const isNamed = (file = "") =>
    named.some(({ path, format }) => (format === "folder" ? file.startsWith(path) : file === path));
  return (named.length ? config.entries() : []).flatMap(([key, value]) => {
    const { location, overridden } = config.explain(key, { reveal: true });
    // The parts of a text are told of with that text.
    const holder = config.getSection(key.slice(0, Math.max(0, key.lastIndexOf(":")))).getNode();
    if (location?.variable === undefined || (holder?.isOpened && holder.isList)) return [];
    // Text for a list hides the file's items.
    const below = [...overridden, ...config.explain(`${key}:0`, { reveal: true }).overridden];
    const hidden = below.find((origin) => isNamed(origin.location?.file) && origin.value !== value);
    const text = `key ${quote(key)} was not checked: this machine's ${describeOrigin({ location })} hides it. Unset that.`;
    return hidden ? problemAt({ ...hidden, key }, "HIDDEN_VALUE", text) : [];
  });
}
