import { type ConfigurationNode, type ConfigurationSnapshot, flatName, foldKey, joinKey, quote } from "@confstack/core";
import { remembered } from "../data.js";
import { asNode } from "../resolve/overlay.js";
import { sayingsAt } from "../resolve/section-path.js";
import type { SectionInput } from "../views/section-input.js";
import type { Trace } from "../views/trace.js";
import { NO_VALUE, type Problem } from "./errors.js";

type Node = ConfigurationNode;

const LONGEST_SEARCHED_KEY = 200;

const childrenByFlatName = new WeakMap<Node, Map<string, Node[]>>();

function indexByFlatName(parent: Node): Map<string, Node[]> {
  const index = new Map<string, Node[]>();
  for (const child of parent.children()) remembered(index, flatName(child.key), () => []).push(child);
  return index;
}

const childrenNamed = (parent: Node, name: string): readonly Node[] =>
  remembered(childrenByFlatName, parent, () => indexByFlatName(parent)).get(name) ?? [];

/** A key that has a value and the same letters, but other levels: `SMTP_HOST` for `Smtp:Host`, or the reverse. */
function keyWithOtherLevels(parent: Node, path: string | undefined, letters: string): string | undefined {
  for (let length = letters.length; length > 0 && parent.childCount > 0; length--) {
    for (const child of childrenNamed(parent, letters.slice(0, length))) {
      const key = joinKey(path, child.key);
      if (length === letters.length && (typeof child.value === "string" || child.isList)) return key;
      const below = keyWithOtherLevels(child, key, letters.slice(length));
      if (below !== undefined) return below;
    }
  }
  return undefined;
}

const levelsOf = (key: string) => key.split(":").map(flatName).join(":");

function levelsHint({ config }: SectionInput, key: string): string | undefined {
  const top = config.getNode();
  if (!top || key.length > LONGEST_SEARCHED_KEY) return undefined;
  const near = keyWithOtherLevels(top, undefined, flatName(key));
  // With the same levels it was passed over for another reason, such as `ignore`.
  if (near === undefined || levelsOf(near) === levelsOf(key)) return undefined;
  return `${quote(near)} is set, but is another key: only ":" or "__" separates sections`;
}

/** The name of a key that nothing read, and that is close to this absent one's. */
function misspeltSibling(section: SectionInput, { name, parent }: Trace): string | undefined {
  if (!parent?.said.length) return undefined;
  return section.misspellings.closest(name, parent, () => {
    const read = new Set(Array.from(parent.children.values(), (sibling) => flatName(sibling.said[0]?.node.key ?? "")));
    return (parent.node as Node).children().flatMap(({ key }) => (read.has(flatName(key)) ? [] : key));
  });
}

/** The name of a section that is close to the absent one above this key, and has the key in it. */
function misspeltSection(section: SectionInput, { name, parent }: Trace): string | undefined {
  if (!parent || parent.said.length) return undefined;
  const path = section.path?.split(":") ?? [];
  const parentName = parent.parent ? parent.name : (path.pop() ?? "");
  const said = parent.parent?.said ?? sayingsAt(section.config, path.length ? path.join(":") : undefined);
  const above = asNode(said);
  if (!above) return undefined;
  const sections = () => above.children().flatMap((child) => (child.childCount ? child.key : []));
  const near = parent.parent
    ? misspeltSibling(section, parent)
    : section.misspellings.closest(parentName, said, sections);
  // Tenant1 is no misspelling of Tenant2.
  if (near === undefined || near.replace(/\d/g, "") === parentName.replace(/\d/g, "")) return undefined;
  const holder = above.child(foldKey(near));
  return holder && childrenNamed(holder, flatName(name)).length ? near : undefined;
}

function usualMessage(section: SectionInput, trace: Trace, key: string): string {
  if (trace.said.length) return NO_VALUE;
  const misspelt = misspeltSibling(section, trace) ?? misspeltSection(section, trace);
  const hint = misspelt ? `is ${quote(misspelt)} a misspelling?` : levelsHint(section, key);
  const variable = section.config.variableFor(key) ?? key.replaceAll(":", "__");
  return `is required${hint ? ` (${hint})` : ""}; set it in a source or as the variable ${variable}`;
}

/** The problem of a required key that is absent or has no value. */
export function missingKey(section: SectionInput, trace: Trace): Problem {
  const key = trace.key ?? "";
  const message = section.step.describeMissing?.(key, section.config) ?? usualMessage(section, trace, key);
  return { code: "MISSING_KEY", key, message, ...section.origin(trace) };
}

const MAX_LISTED_FILES = 20;

/** Where files were looked for, if some were not there: the usual sign of a program started in the wrong folder. */
export function filesNote(config: ConfigurationSnapshot): string | undefined {
  const files = config.files();
  if (files.every((file) => file.found)) return undefined;
  const namesByFolder = new Map<string, Set<string>>();
  for (const { path, found } of files.slice(0, MAX_LISTED_FILES)) {
    const cut = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\"));
    const folder = cut < 0 ? "." : path.slice(0, cut || 1);
    const name = `${path.slice(cut + 1)}${found ? "" : " (not found)"}`;
    remembered(namesByFolder, folder, () => new Set()).add(name);
  }
  const folders = Array.from(namesByFolder, ([folder, names]) => `in ${folder} for ${[...names].join(", ")}`);
  if (files.length > MAX_LISTED_FILES) folders.push(`and for ${files.length - MAX_LISTED_FILES} more files`);
  return `Looked ${folders.join("; ")}.`;
}
