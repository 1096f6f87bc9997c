import { looksSecret } from "@confstack/core";
import type { Names } from "../names/names.js";
import { ANY_KEY, isFlag, isList, listParts, partAt, takesText } from "../names/parts.js";
import type { Redactor } from "./redaction.js";

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
/** What pino's paths cannot hold even between quotes. */
const UNQUOTABLE = /["\\[\]\n\r]/;

function toPinoPath(path: readonly string[]): string {
  const steps = path.map((name, index) => {
    if (name === ANY_KEY || UNQUOTABLE.test(name)) return index ? "[*]" : "*";
    if (!IDENTIFIER.test(name)) return `["${name}"]`;
    return index ? `.${name}` : name;
  });
  return steps.join("");
}

/**
 * The paths of the secrets in a typed value, and of those that the schema allows but that are not set:
 * a logger is given its paths once, and the settings go on changing.
 */
export function secretPathsOf(value: unknown, names: Names, redactor: Redactor): string[] {
  const { root } = names;
  const paths = new Set<string>();
  for (const { path, part } of root ? listParts(root, true) : []) {
    const key = path.join(":");
    const holdsText = part.values.length ? !isFlag(part) : takesText(part) && !isList(part);
    if (holdsText && (names.secrets.declared(key) ?? looksSecret(key))) paths.add(toPinoPath(path));
  }
  redactor.redact(value, [], (path) => {
    if (!path.length) return void paths.add(ANY_KEY);
    const isItem = (index: number) => {
      const parent = root && partAt(root, path.slice(0, index));
      return !!parent && isList(parent);
    };
    const isEntry = (name: string, index: number) =>
      !root || !partAt(root, path.slice(0, index))?.properties?.has(name);
    if (paths.has(toPinoPath(path.map((name, index) => (isEntry(name, index) ? ANY_KEY : name))))) return;
    paths.add(toPinoPath(path.map((name, index) => (isItem(index) ? ANY_KEY : name))));
  });
  return [...paths];
}
