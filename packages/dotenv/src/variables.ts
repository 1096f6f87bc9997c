import { ConfigurationError, foldKey, quote } from "@confstack/core";
import { entriesOfVariable, type Variable, type VariableReader } from "@confstack/env-vars";
import { type DotenvDocument, errorAt } from "./document.js";
import { createExpander, type Expander, type Failure, hasReferences, type Outcome } from "./expand.js";
import type { DotenvOptions } from "./options.js";
import type { DotenvAssignment } from "./reader.js";

/** What a line comes to. */
export interface LineVariable extends Variable {
  /** Whether it is a secret for a reason that its own name and text do not show. */
  readonly secret: boolean;
  readonly assignment: DotenvAssignment;
}

/** What a line gives one key. */
export interface Entry {
  readonly key: string;
  readonly value: string;
  /** The variable's name. */
  readonly name: string;
  readonly secret: boolean;
  readonly offset: number;
}

const MAX_LISTED_FAILURES = 20;

function throwAll(failures: ReadonlySet<Failure>): void {
  const errors = [...failures].slice(0, MAX_LISTED_FAILURES).map((failure) => failure.toError());
  const [first] = errors;
  if (!first) return;
  if (errors.length === 1) throw first;
  const more = failures.size - errors.length;
  const message = errors.map((error) => error.message).join("\n") + (more ? `\n(and ${more} more)` : "");
  throw new ConfigurationError(first.code, message, { source: first.source, location: first.location });
}

/**
 * Returns a function that gives the variables of one of the documents, expanded and with the habits applied.
 * Only the lines that `isWanted` takes, and what they refer to, can fail.
 */
export function resolveVariables(
  documents: readonly DotenvDocument[],
  options: DotenvOptions,
  reader: VariableReader,
  isWanted: (name: string) => boolean,
): (document: DotenvDocument) => LineVariable[] {
  // Most files have no reference, and need no index of their names.
  let expander: Expander | undefined;
  const getExpander = () => {
    expander ??= createExpander(documents, options, reader);
    return expander;
  };

  function unreadable(document: DotenvDocument, assignment: DotenvAssignment, path: string): Failure | undefined {
    try {
      if (path) reader.readFile({ name: assignment.name, value: path }, () => document.locate(assignment));
      return undefined;
    } catch (error) {
      if (!(error instanceof ConfigurationError)) throw error;
      return { toError: () => error };
    }
  }

  /** An unused or overridden line must not stop the start, as when production sets a URL that .env builds. */
  function recover(name: string, document: DotenvDocument, assignment: DotenvAssignment, failure: Failure) {
    if (options.isNeeded?.(name) === false || getExpander().isSetAbove(name, document)) return undefined;
    // The builder may have no layer of real variables, so the line takes the real value rather than vanish.
    const real = getExpander().realValueOf(name) ?? failure;
    return real.toError ? real : { name, value: real.text, secret: real.secret, assignment };
  }

  function resolve(document: DotenvDocument, assignment: DotenvAssignment): LineVariable | Failure | undefined {
    const target = reader.targetOf(assignment.name);
    const name = target ?? assignment.name;
    if (!isWanted(name)) return undefined;
    const outcome: Outcome = hasReferences(assignment, options)
      ? getExpander().expand({ assignment, document })
      : { text: assignment.value, secret: false };
    if (outcome.toError) return recover(name, document, assignment, outcome);
    const failure = target && unreadable(document, assignment, outcome.text);
    if (failure) return recover(name, document, assignment, failure);
    return { name: assignment.name, value: outcome.text, secret: outcome.secret, assignment };
  }

  return (document) => {
    const variables: LineVariable[] = [];
    const failures = new Set<Failure>();
    for (const assignment of options.repeats === "last" ? lastOfEach(document.assignments) : document.assignments) {
      const resolved = resolve(document, assignment);
      if (resolved && "toError" in resolved) failures.add(resolved);
      else if (resolved) variables.push(resolved);
    }
    throwAll(failures);
    return reader
      .readFiles(reader.select(variables), ({ assignment }) => document.locate(assignment))
      .map(({ name, value, source, fromFile }) => (fromFile ? { ...source, name, value, secret: true } : source));
  };
}

function lastOfEach(assignments: readonly DotenvAssignment[]): readonly DotenvAssignment[] {
  const last = new Map<string, DotenvAssignment>();
  for (const assignment of assignments) last.set(assignment.name, assignment);
  return last.size === assignments.length ? assignments : assignments.filter((each) => last.get(each.name) === each);
}

/** The keys that a document's variables set, by folded key. */
export function entriesOf(
  document: DotenvDocument,
  variables: readonly LineVariable[],
  options: DotenvOptions,
): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const { name, value: text, secret, assignment } of variables) {
    for (const [key, value] of entriesOfVariable(name, text, options)) {
      const folded = foldKey(key);
      const earlier = entries.get(folded);
      // A repeat that agrees loses nothing. Files often set both HTTP_PROXY and http_proxy.
      if (earlier?.value === value) continue;
      if (earlier && options.repeats !== "last") {
        const advice = 'Remove one, or let the last win with { repeats: "last" }.';
        const reason = `key ${quote(key)} is a duplicate (keys match without case). ${advice}`;
        throw errorAt(document, assignment, "DUPLICATE_KEY", reason, key);
      }
      entries.set(folded, { key, value, name, secret, offset: assignment.offset });
    }
  }
  return entries;
}
