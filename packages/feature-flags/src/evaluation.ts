// What a compiled flag is given, and what it answers.
import { foldKey } from "@confstack/core";
import type { Part } from "./part.js";
import type { FlagContext, Variant } from "./types.js";

/** A user's id or a group's name, in the form that is compared and the form that is hashed. */
export interface Name {
  readonly compared: string;
  readonly hashed: string;
}

export interface User {
  readonly id: Name | undefined;
  readonly groups: readonly Name[];
  readonly context: FlagContext;
}

/** The time and the chance of an evaluation, which `run` fixes. */
export interface Moment {
  now(): number;
  /** From 0 up to 1, for the rule that asks. */
  random(rule: object): number;
  /** Tells of a failure in the app's own code. */
  report(code: string, message: string): void;
}

/** A rule of a flag. Each is made when the flag is compiled, so that saying why costs an evaluation nothing. */
export interface Rule {
  readonly rule: string;
  /** In OpenFeature's words. */
  readonly reason: "STATIC" | "DEFAULT" | "DISABLED" | "TARGETING_MATCH" | "SPLIT";
  readonly at?: Part | undefined;
}

export interface Verdict extends Rule {
  readonly enabled: boolean;
}

export type Condition = (user: User | undefined, moment: Moment) => Verdict;

export interface Answer {
  readonly verdict: Verdict;
  readonly variant: Variant;
  readonly allocation?: Rule | undefined;
}

export interface Flag {
  /** Whether it is on, if that is the same for everyone at all times. */
  readonly constant: boolean | undefined;
  evaluate(user: User | undefined, moment: Moment): Answer;
}

export const verdict = (enabled: boolean, reason: Rule["reason"], rule: string, at?: Part): Verdict => ({
  enabled,
  reason,
  rule,
  at,
});

/** A flag that has one answer. */
export const constantFlag = (answer: Answer): Flag => ({ constant: answer.verdict.enabled, evaluate: () => answer });

export const comparedForm = (text: string, ignoreCase: boolean) => (ignoreCase ? foldKey(text) : text);

// .NET maps each character alone and to one: "Σ" is "σ" at the end of a word too, and "İ" stays.
const lowerCase = (text: string) =>
  /[Σİ]/.test(text) ? text.replace(/[^İ]/gu, (character) => character.toLowerCase()) : text.toLowerCase();

function nameOf(value: unknown, ignoreCase: boolean): Name {
  const text = typeof value === "string" ? value : String(value);
  return { compared: comparedForm(text, ignoreCase), hashed: ignoreCase ? lowerCase(text) : text };
}

const NO_GROUPS: readonly Name[] = [];

/** Untyped callers also pass a `Set` of groups, or one group alone. */
function groupsOf(groups: Iterable<unknown>, ignoreCase: boolean): Name[] {
  const all = typeof groups === "string" ? [groups] : Array.from(groups);
  return all.filter((group) => group !== undefined && group !== null).map((group) => nameOf(group, ignoreCase));
}

export function userOf(context: FlagContext, ignoreCase: boolean): User {
  if (typeof context !== "object") throw new TypeError("expected an object, such as { userId }.");
  const { userId, groups } = context;
  return {
    id: userId === undefined || userId === null ? undefined : nameOf(userId, ignoreCase),
    groups: groups ? groupsOf(groups, ignoreCase) : NO_GROUPS,
    context,
  };
}

/** A list of users or groups, each with what its first entry stands for. */
export function indexNames<Value>(
  list: Part | undefined,
  ignoreCase: boolean,
  meaningOf: (item: Part) => Value,
  index = new Map<string, Value>(),
): Map<string, Value> {
  for (const item of list?.items() ?? []) {
    const text = item.text();
    const name = text === undefined ? undefined : comparedForm(text, ignoreCase);
    if (name !== undefined && !index.has(name)) index.set(name, meaningOf(item));
  }
  return index;
}
