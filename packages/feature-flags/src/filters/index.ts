import { closestName, foldKey, quote } from "@confstack/core";
import { type Condition, type Verdict, verdict } from "../evaluation.js";
import type { Part } from "../part.js";
import type { Filter } from "../types.js";
import { ownFilter } from "./own.js";
import { percentage } from "./percentage.js";
import type { FilterCompiler } from "./site.js";
import { targeting } from "./targeting.js";
import { timeWindow } from "./time-window.js";

const alwaysOn: FilterCompiler = ({ name }) => {
  const on = verdict(true, "STATIC", "the filter is always on", name);
  return () => on;
};

const BUILT_IN: readonly [string, FilterCompiler][] = [
  ["Microsoft.Targeting", targeting],
  ["Microsoft.TimeWindow", timeWindow],
  ["Microsoft.Percentage", percentage],
  ["AlwaysOn", alwaysOn],
  ["On", alwaysOn],
];

/** What a definition says about reading any flag's filters. */
export interface FilterRules {
  /** By every name that a filter answers to. Of two that differ only by case, the first counts. */
  readonly filters: readonly (readonly [name: string, compile: FilterCompiler])[];
  readonly ignoreCase: boolean;
}

/** The app's filters come before the built-in ones, and whole names before their last segments. */
export function listFilters(own: Readonly<Record<string, Filter>>): FilterRules["filters"] {
  const all = [...Object.entries(own).map(([name, filter]) => [name, ownFilter(name, filter)] as const), ...BUILT_IN];
  return [...all, ...all.map(([name, compile]) => [name.slice(name.lastIndexOf(".") + 1), compile] as const)];
}

function readFilter(entry: Part, flag: string, { filters, ignoreCase }: FilterRules): Condition | undefined {
  const { name, parameters } = entry.members("name", "parameters");
  const text = name?.text();
  if (!name || !text) {
    if (parameters?.isBlank === false) entry.lacks("name", ". The highest layer that names a flag must give all of it");
    else if (!entry.node.value) entry.warn("DOUBTFUL_FLAG", "is a filter without a name, and is left out");
    return undefined;
  }
  const compile = filters.find(([known]) => foldKey(known) === foldKey(text))?.[1];
  if (compile) return compile({ entry, name, parameters, flag, ignoreCase });
  const names = filters.map(([known]) => known);
  const meant = closestName(text.replace(/filter$/i, ""), names);
  const advice = meant ? `Did you mean ${quote(meant)}?` : "Pass your own to defineFlags, in its filters option.";
  return name.fail(`${name.show()} is not a known filter. ${advice}`);
}

/** A list of filters as one condition, or the verdict if none of its entries is a filter. */
export function readFilters(list: Part, needsAll: boolean, flag: string, rules: FilterRules): Condition | Verdict {
  const conditions = list.items().flatMap((entry) => readFilter(entry, flag, rules) ?? []);
  const [first, second] = conditions;
  if (!first) return verdict(false, "STATIC", "the flag has no filter to turn it on", list);
  if (!second) return first;
  const undecided = needsAll
    ? verdict(true, "TARGETING_MATCH", `all ${conditions.length} filters pass`, list)
    : verdict(false, "DEFAULT", `none of the ${conditions.length} filters passes`, list);
  return (user, moment) => {
    for (const condition of conditions) {
      const result = condition(user, moment);
      if (result.enabled !== needsAll) return result;
    }
    return undecided;
  };
}
