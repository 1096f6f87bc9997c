import { type ConfigurationNode, type ConfigurationRoot, type ConfigurationSnapshot, foldKey } from "@confstack/core";
import { type CompiledFlag, compileFlag } from "./compile.js";
import type { Declared } from "./declarations.js";
import type { FilterRules } from "./filters/index.js";
import { findMentions, findSources } from "./mentions.js";
import type { Findings } from "./part.js";

/** The declared flags as one generation of the configuration has them. */
export interface FlagSet {
  readonly flags: ReadonlyMap<string, CompiledFlag>;
  /** With any issue, the flags must not be used. */
  readonly findings: Findings;
  /** All that it was read from. A node never changes, so the same nodes give the same flags. */
  readonly nodes: readonly ConfigurationNode[];
}

const sameItems = <Item>(a: readonly Item[], b: readonly Item[], same: (a: Item, b: Item) => boolean = Object.is) =>
  a.length === b.length && a.every((item, index) => same(item, b[index] as Item));

/** Returns `previous` if no flag's keys were loaded anew. */
export function readFlagSet(
  root: ConfigurationRoot,
  config: ConfigurationSnapshot,
  declared: readonly Declared[],
  rules: FilterRules,
  previous?: FlagSet,
): FlagSet {
  const findings: Findings = { issues: [], warnings: [], providers: root.providers };
  const sources = findSources(config, declared, findings);
  const parts = [...sources.byName, ...sources.listed, ...sources.variables.map(({ part }) => part)];
  const nodes = parts.map(({ node }) => node);
  if (previous && sameItems(nodes, previous.nodes)) return previous;

  const mentions = findMentions(sources);
  const compile = (flag: Declared) => compileFlag(mentions.get(foldKey(flag.name)) ?? [], flag, rules);
  const flags = new Map(declared.map((flag) => [flag.name, compile(flag)]));
  return { flags, findings, nodes };
}

function sameContent(a: ConfigurationNode, b: ConfigurationNode): boolean {
  if (a === b) return true;
  const same = (x: ConfigurationNode, y: ConfigurationNode) => x.folded === y.folded && sameContent(x, y);
  return a.value === b.value && sameItems(a.children(), b.children(), same);
}

/** The flags whose rules differ. One that has only moved has not changed. */
export function changedFlags(before: FlagSet, after: FlagSet): string[] {
  if (before === after) return [];
  return [...after.flags].flatMap(([name, { spelling, parts }]) => {
    const old = before.flags.get(name) as CompiledFlag;
    return spelling === old.spelling && sameItems(parts, old.parts, (a, b) => sameContent(a.node, b.node))
      ? []
      : [name];
  });
}
