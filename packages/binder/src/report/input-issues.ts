import { closestName, joinKey, quote } from "@confstack/core";
import { isObject, own } from "../data.js";
import type { KeyTrace } from "../read/key-trace.js";
import type { SectionInput } from "../read/section-input.js";
import type { InputIssue } from "../run-schema.js";
import { NO_VALUE, type Problem } from "./errors.js";

interface TraceMatch {
  readonly section: SectionInput;
  /** The deepest trace on the path. */
  readonly trace: KeyTrace;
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

function advice({ config }: SectionInput, key: string): string {
  return `set it in a source or as the variable ${config.variableFor(key) ?? key.replaceAll(":", "__")}`;
}

function missing(section: SectionInput, trace: KeyTrace): Problem {
  const { key = "", parent, node } = trace;
  if (node) return { code: "MISSING_KEY", key, message: NO_VALUE, ...section.origin(trace) };
  const read = new Set(Array.from(parent?.children.values() ?? [], (sibling) => sibling.node));
  const unread = parent?.node?.children().filter((sibling) => !read.has(sibling)) ?? [];
  const name = key.slice(key.lastIndexOf(":") + 1);
  const near = closestName(
    name,
    unread.map((sibling) => sibling.key),
  );
  const hint = near ? ` (is ${quote(near)} a misspelling?)` : "";
  return { code: "MISSING_KEY", key, message: `is required${hint}; ${advice(section, key)}` };
}

function toProblem(
  { path, message, thrown }: InputIssue,
  input: unknown,
  sections: readonly SectionInput[],
  label?: string,
): Problem[] {
  const matches = sections.map((section) => follow(section, path));
  // The binder has already said, and better, what is wrong with this value.
  if (matches.some(({ trace }) => trace.failed || (trace.hasFailure && (trace.isUnion || thrown)))) return [];
  const match = matches.findLast(({ trace, beyond }) => trace.node && !beyond.length) ?? matches.at(-1);
  const key = (match?.beyond ?? path).reduce<string | undefined>(joinKey, match ? match.trace.key : label) ?? "";
  const problem: Problem = { code: "INVALID_VALUE", key, message, author: thrown ? "code" : "schema" };
  if (!match) return [{ ...problem, knownKey: label ?? "" }];

  const { section, trace, beyond } = match;
  const value = path.slice(0, path.length - beyond.length).reduce(own, input);
  if (value === undefined && trace.required) return [missing(section, trace)];
  if (trace.isUnion && !thrown) {
    // Libraries say only that no member fits, or blame the wrong one. The binder knows which one it read.
    const gaps = [...trace.children].filter(([name, child]) => child.required && own(value, name) === undefined);
    if (gaps.length) return gaps.map(([, child]) => missing(section, child));
  }
  if (beyond.length) return [{ ...problem, knownKey: trace.key ?? "" }];
  // A section can have many sources, and a step may have replaced the value.
  const wasRead = isObject(value) ? typeof trace.node?.value === "string" : value === trace.value;
  return [wasRead ? { ...problem, ...section.origin(trace) } : problem];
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
