import { joinKey } from "@confstack/core";
import { isObject, own } from "../data.js";
import { isAny } from "../describe/shape.js";
import type { InputIssue } from "../run-schema.js";
import type { SectionInput } from "../views/section-input.js";
import type { Trace } from "../views/trace.js";
import type { Problem } from "./errors.js";
import { missingKey } from "./missing-keys.js";

interface TraceMatch {
  readonly section: SectionInput;
  /** The deepest trace on the path. */
  readonly trace: Trace;
  /** The part of the path below it. */
  readonly beyond: readonly string[];
}

function follow(section: SectionInput, path: readonly string[]): TraceMatch {
  let trace = section.top;
  let depth = 0;
  for (; depth < path.length; depth++) {
    const child = trace.children.get(path[depth] as string);
    if (!child) break;
    trace = child;
  }
  return { section, trace, beyond: path.slice(depth) };
}

const PREPROCESS_HINT = "; a preprocess function is given the text as written, so it must convert that itself";

function toProblem(
  { path, message, thrown }: InputIssue,
  input: unknown,
  sections: readonly SectionInput[],
  label?: string,
): Problem[] {
  const matches = sections.map((section) => follow(section, path));
  // The binder has already said, and better, what is wrong with this value.
  if (matches.some(({ trace }) => trace.failed || (trace.hasFailure && (trace.setting.union || thrown)))) return [];
  const match = matches.findLast(({ trace, beyond }) => trace.said.length && !beyond.length) ?? matches.at(-1);
  const key = (match?.beyond ?? path).reduce<string | undefined>(joinKey, match ? match.trace.key : label) ?? "";
  const problem: Problem = { code: "INVALID_VALUE", key, message, author: thrown ? "code" : "schema" };
  if (!match) return [{ ...problem, knownKey: label ?? "" }];

  const { section, trace, beyond } = match;
  const value = path.slice(0, path.length - beyond.length).reduce(own, input);
  if (value === undefined && trace.required) return [missingKey(section, trace)];
  if (trace.setting.union && !thrown) {
    // Libraries say only that no member fits, or blame the wrong one. The binder knows which one it read.
    const gaps = [...trace.children].filter(([name, child]) => child.required && own(value, name) === undefined);
    if (gaps.length) return gaps.map(([, child]) => missingKey(section, child));
  }
  if (beyond.length) {
    // Only its complaint shows which keys a schema wants, if it cannot describe itself.
    const isMissing = !thrown && isAny(section.shape) && beyond.reduce(own, value) === undefined;
    return [{ ...problem, code: isMissing ? "MISSING_KEY" : problem.code, knownKey: trace.key ?? "" }];
  }
  const hint = trace.setting.union?.keepsText && message.endsWith("received string") ? PREPROCESS_HINT : "";
  // A section can have many sources, and a step may have replaced the value.
  const wasRead = isObject(value) ? trace.text !== undefined : value === trace.value;
  return [{ ...problem, message: message + hint, ...(wasRead && section.origin(trace)) }];
}

/** Restates issues, which are about positions in the input, as problems with keys. */
export function toProblems(
  issues: readonly InputIssue[],
  input: unknown,
  sections: readonly SectionInput[],
  label?: string,
): Problem[] {
  return issues.flatMap((issue) => toProblem(issue, input, sections, label));
}
