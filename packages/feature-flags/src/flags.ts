// The object that an app evaluates flags on.
import type { AsyncLocalStorage } from "node:async_hooks";
import { foldKey, printable, quote, reasonOf } from "@confstack/core";
import type { Declared } from "./declarations.js";
import {
  type Answer,
  constantFlag,
  type Flag,
  type Moment,
  type Rule,
  type User,
  userOf,
  verdict,
} from "./evaluation.js";
import type { FlagContext, FlagRule, Flags, FlagsOptions } from "./types.js";

type FlagsByName = ReadonlyMap<string, Flag>;

/** What evaluations share: within one `run`, or outside any. */
interface Scope extends Moment {
  readonly flags: FlagsByName;
  readonly user: User | undefined;
}

// One for all flags, since each storage slows every `await` for good. Made at the first `run`, for the same reason.
let storage: AsyncLocalStorage<ReadonlyMap<object, Scope>> | undefined;

/** Each flags object's answers in full, for OpenFeature. A name that is not declared has none. */
export const resolvers = new WeakMap<object, (name: string, context: FlagContext | undefined) => Answer | undefined>();

const UNDECLARED = constantFlag({
  verdict: verdict(false, "DEFAULT", "the flag is not declared"),
  variant: Object.freeze({ name: undefined, value: undefined }),
});

const textOf = (name: unknown) => (typeof name === "string" ? name : `(${typeof name})`);

const describe = ({ rule, at }: Rule): FlagRule => (at ? { rule, key: at.key, ...at.origin() } : { rule });

interface Setup extends Pick<FlagsOptions, "ignoreCase" | "now">, Pick<Moment, "report">, Pick<Flags, "onChange"> {
  readonly declared: readonly Declared[];
}

/** `publish` gives the flags their rules, at first and at each change. */
export function createFlags({ declared, ignoreCase = false, now: clock, report, onChange }: Setup) {
  const namesByFold = new Map(declared.map(({ name }) => [foldKey(name), name]));
  /** The answers that no `run` can see otherwise, which spares asking for the scope. */
  const constants = new Map<string, boolean>();
  let hasRun = false;
  let outside: Scope;

  function now(): number {
    if (!clock) return Date.now();
    try {
      return clock().getTime();
    } catch (error) {
      report(
        "CLOCK_FAILED",
        `The flags' now option failed, so the system's clock is used: ${printable(reasonOf(error))}`,
      );
      return Date.now();
    }
  }

  function publish(next: FlagsByName): void {
    outside = { flags: next, user: undefined, now, random: () => Math.random(), report };
    for (const [name, { constant }] of next) {
      // A run that began before this edit may still be going.
      if (constant === undefined || (hasRun && constants.get(name) !== constant)) constants.delete(name);
      else constants.set(name, constant);
    }
  }

  function userIn(context: FlagContext): User | undefined {
    try {
      return userOf(context, ignoreCase);
    } catch (error) {
      report(
        "INVALID_CONTEXT",
        `A flag's context could not be read, and counts as none: ${printable(reasonOf(error))}`,
      );
      return undefined;
    }
  }

  const currentScope = () => (hasRun && storage?.getStore()?.get(flags)) || outside;

  const find = (scope: Scope, name: string) =>
    scope.flags.get(name) ?? scope.flags.get(namesByFold.get(foldKey(textOf(name))) ?? "");

  function undeclared(name: string): Flag {
    report("UNKNOWN_FLAG", `The flag ${quote(textOf(name))} is not declared in defineFlags, so it is off.`);
    return UNDECLARED;
  }

  function answer(name: string, context: FlagContext | undefined): Answer {
    const scope = currentScope();
    return (find(scope, name) ?? undeclared(name)).evaluate(context ? userIn(context) : scope.user, scope);
  }

  function fixedScope(context: FlagContext | undefined): Scope {
    const time = now();
    let draws: Map<object, number> | undefined;
    function random(rule: object): number {
      draws ??= new Map();
      if (!draws.has(rule)) draws.set(rule, Math.random());
      return draws.get(rule) as number;
    }
    return { flags: outside.flags, user: context ? userIn(context) : undefined, now: () => time, random, report };
  }

  const flags: Flags = {
    isEnabled: (name, context) => constants.get(name) ?? answer(name, context).verdict.enabled,
    variant: (name, context) => answer(name, context).variant,
    explain(name, context) {
      const { verdict, variant, allocation } = answer(name, context);
      const why = { ...describe(verdict), ...(allocation && { allocation: describe(allocation) }) };
      return { enabled: verdict.enabled, variant: variant.name, ...why };
    },
    all(context) {
      const answers = declared.map(({ name, schema }) => {
        const { verdict, variant } = answer(name, context);
        return [name, schema ? { enabled: verdict.enabled, ...variant } : verdict.enabled];
      });
      return Object.fromEntries(answers);
    },
    onChange,
    run(context, work) {
      hasRun = true;
      storage ??= new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)();
      return storage.run(new Map(storage.getStore()).set(flags, fixedScope(context)), work);
    },
  };
  resolvers.set(flags, (name, context) => find(outside, name) && answer(name, context));
  return { flags, publish };
}
