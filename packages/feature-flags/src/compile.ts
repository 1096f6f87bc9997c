// Makes one flag of what the layers say about it.
import { quote } from "@confstack/core";
import type { Declared } from "./declarations.js";
import { type Definition, readListedFlag, readNamedFlag, switched } from "./definition.js";
import { constantFlag, type Flag, verdict } from "./evaluation.js";
import type { FilterRules } from "./filters/index.js";
import type { Mention } from "./mentions.js";
import type { Part } from "./part.js";

/** A flag, with what it was made from. */
export interface CompiledFlag extends Flag {
  /** Its name, as it is hashed. */
  readonly spelling: string;
  readonly parts: readonly Part[];
}

function flagOf({ status, variants }: Definition, { fallback }: Declared, allowsOverride = true): Flag {
  const isConstant = typeof status !== "function";
  if (!variants) {
    if (isConstant) return constantFlag({ verdict: status, variant: fallback });
    return { constant: undefined, evaluate: (user, moment) => ({ verdict: status(user, moment), variant: fallback }) };
  }
  // No variant can turn on a flag that is switched off.
  const overrides = allowsOverride && !(isConstant && status.reason === "DISABLED");
  return {
    constant: isConstant && !overrides ? status.enabled : undefined,
    evaluate(user, moment) {
      const own = isConstant ? status : status(user, moment);
      const allocation = variants.allocate(own.enabled, user);
      const override = overrides ? allocation?.override : undefined;
      const verdict = allocation && override ? { ...override, reason: allocation.reason } : own;
      return { verdict, variant: allocation?.variant ?? fallback, allocation };
    },
  };
}

/** A boolean or a variant's name, laid over a definition whose variants stay. */
function overridden({ variants }: Definition, override: Part, declared: Declared): Flag {
  const enabled = override.convert<boolean>(false);
  const option = variants?.options.get(override.node.value?.trim() ?? "");
  if (option) {
    const status = switched(enabled ?? option.override?.enabled ?? true, override);
    const allocation = { rule: "it is chosen by name", reason: "STATIC", at: override } as const;
    return constantFlag({ verdict: status, variant: option.variant, allocation });
  }
  if (enabled === undefined) {
    const names = Array.from(variants?.options.keys() ?? [], quote).join(", ");
    override.expected(names ? `true, false or one of the variants ${names}` : "true or false");
  }
  return flagOf({ status: switched(enabled ?? false, override), variants }, declared, false);
}

/** `true` or `false` under `FeatureManagement` is a whole flag, as in .NET. Other text there may name a variant. */
const isOverride = ({ form, part }: Mention) =>
  form === "variable" ||
  (form === "FeatureManagement" && !!part.node.value?.trim() && !/^(?:true|false)$/i.test(part.node.value.trim()));

/** An id is a value, and means its spelling. A key has no case, so one in a higher layer must not respell a flag. */
const spellingOf = (mentions: readonly Mention[]) =>
  (mentions.findLast(({ form }) => form === "feature_management") ?? mentions[0])?.name;

function definitionOf(mention: Mention | undefined, flag: string, declared: Declared, rules: FilterRules): Definition {
  if (mention?.form === "feature_management") return readListedFlag(mention.part, flag, declared, rules);
  if (mention) return readNamedFlag(mention.part, flag, rules);
  return { status: verdict(declared.enabled, "DEFAULT", "no layer defines the flag, so it has its default") };
}

/** `mentions` has the one that wins last. */
export function compileFlag(mentions: readonly Mention[], declared: Declared, rules: FilterRules): CompiledFlag {
  const definitions = mentions.filter((mention) => !isOverride(mention));
  const spelling = spellingOf(definitions) ?? declared.name;
  const definition = definitionOf(definitions.at(-1), spelling, declared, rules);
  const override = mentions.slice(-1).find(isOverride)?.part;
  const { constant, evaluate } = override ? overridden(definition, override, declared) : flagOf(definition, declared);
  const parts = [definitions.at(-1)?.part, override].filter((part) => part !== undefined);
  for (const part of parts) part.checkHiddenValues();
  return { constant, evaluate, spelling, parts };
}
