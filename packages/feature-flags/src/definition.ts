// Reads one flag in either of Microsoft's schemas.
import type { Declared } from "./declarations.js";
import { type Condition, type Verdict, verdict } from "./evaluation.js";
import { type FilterRules, readFilters } from "./filters/index.js";
import type { Part } from "./part.js";
import { readVariants, type Variants } from "./variants.js";

export interface Definition {
  /** A verdict, if it is the same for everyone. */
  readonly status: Condition | Verdict;
  readonly variants?: Variants | undefined;
}

export const switched = (enabled: boolean, at: Part): Verdict =>
  enabled
    ? verdict(true, "STATIC", "the flag is switched on", at)
    : verdict(false, "DISABLED", "the flag is switched off", at);

const needsAll = (requirement: Part | undefined) => requirement?.choice("Any", "All") === "All";

/** A flag under `FeatureManagement`. `flag` is the spelling that is hashed. */
export function readNamedFlag(part: Part, flag: string, rules: FilterRules): Definition {
  if (part.node.value || part.isBlank) return { status: switched(part.boolean(), part) };
  const { RequirementType, EnabledFor } = part.members("RequirementType", "EnabledFor");
  const all = needsAll(RequirementType);
  if (!EnabledFor) return { status: verdict(false, "STATIC", "the flag has no filter to turn it on", part) };
  if (EnabledFor.node.value) return { status: switched(EnabledFor.boolean(), EnabledFor) };
  return { status: readFilters(EnabledFor, all, flag, rules) };
}

/** An entry of `feature_management:feature_flags`. */
export function readListedFlag(part: Part, flag: string, declared: Declared, rules: FilterRules): Definition {
  const members = part.members("id", "enabled", "conditions", "variants", "allocation");
  const { requirement_type, client_filters } = members.conditions?.members("requirement_type", "client_filters") ?? {};
  const all = needsAll(requirement_type);
  const filters = client_filters?.isBlank === false ? readFilters(client_filters, all, flag, rules) : undefined;
  const hasVariants = members.variants ?? members.allocation;
  const variants = hasVariants && readVariants(members, flag, declared, rules.ignoreCase);
  if (!members.enabled)
    return { status: verdict(false, "DISABLED", "the flag has no enabled: true", members.id), variants };
  const enabled = members.enabled.boolean();
  return { status: (enabled && filters) || switched(enabled, members.enabled), variants };
}
