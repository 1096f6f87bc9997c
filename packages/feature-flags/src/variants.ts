import { quote } from "@confstack/core";
import { bucketOf } from "./bucket.js";
import type { Declared } from "./declarations.js";
import { indexNames, type Rule, type User, type Verdict, verdict } from "./evaluation.js";
import { frozen } from "./frozen.js";
import type { Part } from "./part.js";
import type { Variant } from "./types.js";

/** One of a flag's variants. */
export interface Option {
  readonly variant: Variant;
  /** Its `status_override`. */
  readonly override?: Verdict | undefined;
}

/** A rule of `allocation`, with the variant that it gives. */
export interface Allocation extends Rule, Option {}

export interface Variants {
  readonly options: ReadonlyMap<string, Option>;
  allocate(enabled: boolean, user: User | undefined): Allocation | undefined;
}

function readValue(part: Part | undefined, { schema, fallback }: Declared): unknown {
  if (!schema || !part) return fallback.value;
  const value = part.bind(schema);
  return value === undefined ? fallback.value : frozen(value);
}

function readOptions(list: Part | undefined, declared: Declared): Map<string, Option> {
  const options = new Map<string, Option>();
  for (const item of list?.items() ?? []) {
    const members = item.members("name", "configuration_value", "status_override");
    const name = members.name?.text() || item.lacks("name");
    const status = members.status_override?.choice("None", "Enabled", "Disabled") ?? "None";
    if (!name || options.has(name)) continue;
    const rule = `the variant ${quote(name)} overrides the status`;
    options.set(name, {
      variant: Object.freeze({ name, value: readValue(members.configuration_value, declared) }),
      override: status === "None" ? undefined : verdict(status === "Enabled", "STATIC", rule, members.status_override),
    });
  }
  return options;
}

/** Reads `variants` and `allocation`. `flag` is the spelling that is hashed. */
export function readVariants(
  parts: { readonly variants?: Part; readonly allocation?: Part },
  flag: string,
  declared: Declared,
  ignoreCase: boolean,
): Variants {
  const options = readOptions(parts.variants, declared);
  const rules =
    parts.allocation?.members("default_when_enabled", "default_when_disabled", "user", "group", "percentile", "seed") ??
    {};

  function optionNamed(name: Part | undefined, entry: Part): Option {
    const text = name ? name.text() : entry.lacks("variant");
    const option = options.get(text ?? "");
    if (!option && text) name?.warn("DOUBTFUL_FLAG", `${name.show()} is not a variant of this flag, so none is given`);
    return option ?? { variant: declared.fallback };
  }

  function byDefault(name: Part | undefined, rule: string): Allocation | undefined {
    return name && !name.isBlank ? { ...optionNamed(name, name), reason: "DEFAULT", rule, at: name } : undefined;
  }

  /** Each name's first entry, with its position, since a user's groups may be in several. */
  function byName(list: Part | undefined, member: "users" | "groups", rule: string) {
    const index = new Map<string, Allocation & { readonly position: number }>();
    for (const [position, entry] of (list?.items() ?? []).entries()) {
      const { variant: name, [member]: names } = entry.members("variant", member);
      if (!names) entry.lacks(member);
      const { variant, override } = optionNamed(name, entry);
      indexNames(
        names,
        ignoreCase,
        (at) => ({ variant, override, reason: "TARGETING_MATCH" as const, rule, at, position }),
        index,
      );
    }
    return index;
  }

  function readRange(entry: Part): Allocation & { readonly from: number; readonly to: number } {
    const members = entry.members("variant", "from", "to");
    const [from, to] = [members.from, members.to].map((part) => (part ? part.percentage() : 0));
    if (from !== undefined && to !== undefined && from > to) entry.fail(`has from ${from} above to ${to}`);
    const rule = `the user's percentile is from ${from} to ${to}`;
    const option = optionNamed(members.variant, entry);
    return { ...option, reason: "SPLIT", rule, at: members.variant, from: from ?? 0, to: to ?? 0 };
  }

  const whenEnabled = byDefault(rules.default_when_enabled, "it is the default while the flag is on");
  const whenDisabled = byDefault(rules.default_when_disabled, "it is the default while the flag is off");
  const users = byName(rules.user, "users", "the user is listed");
  const groups = byName(rules.group, "groups", "a group of the user's is listed");
  const ranges = (rules.percentile?.items() ?? []).map(readRange);
  const seed = rules.seed?.text() ?? `allocation\n${flag}`;
  if (!seed && ranges.length) rules.seed?.fail("is empty. Remove it, or give any text");

  function byGroup(user: User): Allocation | undefined {
    let first: ReturnType<typeof groups.get>;
    for (const { compared } of user.groups) {
      const found = groups.get(compared);
      if (found && (!first || found.position < first.position)) first = found;
    }
    return first;
  }

  function byPercentile(user: User): Allocation | undefined {
    if (!ranges.length) return undefined;
    const bucket = bucketOf(user.id?.hashed ?? "", seed);
    return ranges.find(({ from, to }) => bucket >= from && (bucket < to || to === 100));
  }

  return {
    options,
    allocate(enabled, user) {
      if (!enabled) return whenDisabled;
      if (!user) return whenEnabled;
      return (user.id && users.get(user.id.compared)) ?? byGroup(user) ?? byPercentile(user) ?? whenEnabled;
    },
  };
}
