import { isInRange } from "../bucket.js";
import { type Condition, comparedForm, indexNames, type Name, type Verdict, verdict } from "../evaluation.js";
import type { Part } from "../part.js";
import type { FilterSite } from "./site.js";

interface Rollout {
  readonly percentage: number;
  readonly inside: Verdict;
}

function readGroups(list: Part | undefined, ignoreCase: boolean): Map<string, Rollout> {
  const groups = new Map<string, Rollout>();
  for (const item of list?.items() ?? []) {
    const { Name, RolloutPercentage } = item.members("Name", "RolloutPercentage");
    const name = Name ? Name.text() : item.node.value ? undefined : item.lacks("Name");
    const percentage = RolloutPercentage?.percentage() ?? 0;
    if (name === undefined || groups.has(comparedForm(name, ignoreCase))) continue;
    const reason = percentage === 100 ? "TARGETING_MATCH" : "SPLIT";
    const inside = verdict(true, reason, `the user is inside a group's rollout of ${percentage}%`, Name);
    groups.set(comparedForm(name, ignoreCase), { percentage, inside });
  }
  return groups;
}

function findGroup(groups: readonly Name[], listed: ReadonlyMap<string, Verdict>): Verdict | undefined {
  for (const { compared } of groups) {
    const found = listed.get(compared);
    if (found) return found;
  }
  return undefined;
}

export function targeting({ entry, name, parameters, flag, ignoreCase }: FilterSite): Condition {
  const { Audience } = parameters?.members("Audience") ?? {};
  if (!Audience) (parameters ?? entry).lacks("Audience");
  const audience = Audience?.members("Users", "Groups", "DefaultRolloutPercentage", "Exclusion") ?? {};
  const exclusion = audience.Exclusion?.members("Users", "Groups") ?? {};
  const listing = (list: Part | undefined, enabled: boolean, rule: string) =>
    indexNames(list, ignoreCase, (item) => verdict(enabled, "TARGETING_MATCH", rule, item));

  const excludedUsers = listing(exclusion.Users, false, "the user is excluded");
  const excludedGroups = listing(exclusion.Groups, false, "a group of the user's is excluded");
  const users = listing(audience.Users, true, "the user is listed");
  const groups = readGroups(audience.Groups, ignoreCase);
  const rollout = audience.DefaultRolloutPercentage;
  const percentage = rollout?.percentage() ?? 0;
  const inside = verdict(true, "SPLIT", `the user is inside the rollout of ${percentage}%`, rollout);
  const outside = percentage
    ? verdict(false, "SPLIT", `the user is outside the rollout of ${percentage}%`, rollout)
    : verdict(false, "DEFAULT", "the user is not in the audience", name);
  const noContext = verdict(false, "DEFAULT", "targeting needs a context, and there is none", name);

  return (user) => {
    if (!user) return noContext;
    const { id } = user;
    const listed =
      (id && excludedUsers.get(id.compared)) ??
      findGroup(user.groups, excludedGroups) ??
      (id && users.get(id.compared));
    if (listed) return listed;
    const hashed = id?.hashed ?? "";
    for (const group of user.groups) {
      const found = groups.get(group.compared);
      if (found && isInRange(hashed, `${flag}\n${group.hashed}`, 0, found.percentage)) return found.inside;
    }
    return isInRange(hashed, flag, 0, percentage) ? inside : outside;
  };
}
