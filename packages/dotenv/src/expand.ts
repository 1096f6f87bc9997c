import { ConfigurationError, looksSecret } from "@confstack/core";
import type { VariableReader } from "@confstack/env-vars";
import { type DotenvDocument, errorAt } from "./document.js";
import { type Definition, indexNames, type Line } from "./names.js";
import type { DotenvOptions } from "./options.js";
import {
  CHAIN_TOO_LONG,
  describeCycle,
  describeEncrypted,
  describeFlaw,
  MAX_CHAIN,
  type Problem,
  TOTAL_TOO_LONG,
} from "./problems.js";
import type { DotenvAssignment } from "./reader.js";
import { MAX_VALUE_LENGTH, substitute } from "./substitute.js";

export interface Value {
  readonly text: string;
  /** Whether it holds a secret's text: one that it refers to, a file's or a decrypted one. */
  readonly secret: boolean;
  readonly toError?: undefined;
}

/** The error is made only if it is thrown, since the failure of an overridden line is dropped. */
export interface Failure {
  readonly toError: () => ConfigurationError;
}

export type Outcome = Value | Failure;

/** Yields the lines that it needs and is resumed with their outcomes, so that a long chain needs no deep call stack. */
type Work<Result> = Generator<Line, Result, Outcome>;

const MAX_TOTAL_LENGTH = 32 * MAX_VALUE_LENGTH;
const ENCRYPTED = "confstack-enc:";

export const hasReferences = ({ value, quote }: DotenvAssignment, options: DotenvOptions) =>
  !!options.expand && quote !== "'" && value.includes("$");

function failure({ document, assignment }: Line, describe: () => Problem): Failure {
  return {
    toError() {
      const [code, reason] = describe();
      return errorAt(document, assignment, code, `${assignment.name} ${reason}`);
    },
  };
}

/** Expands the lines of one load of a cascade, each at most once. */
export function createExpander(documents: readonly DotenvDocument[], options: DotenvOptions, reader: VariableReader) {
  const definitionsOf = indexNames(documents, options, reader);
  const outcomes = new Map<DotenvAssignment, Outcome>();
  /** By name. A name's value is worked out once, however many references it has. */
  const referred = new Map<string, Outcome | undefined>();
  const opened = new Map<Value, Outcome>();
  let total = 0;
  let overflow: Failure | undefined;

  const isSecret = (name: string, text: string) => !!options.isSecret?.(name, text) || looksSecret(name, text);

  function readFile({ name, source }: Definition, path: string): Outcome {
    const locate = () => (typeof source === "string" ? { variable: name } : source.document.locate(source.assignment));
    try {
      return { text: reader.readFile({ name, value: path }, locate), secret: true };
    } catch (error) {
      if (!(error instanceof ConfigurationError)) throw error;
      return { toError: () => error };
    }
  }

  /** What the first of a name's definitions to give a value gives, or `undefined` if the name is unset. */
  function* firstValue(name: string, definitions: readonly Definition[]): Work<Outcome | undefined> {
    let empty: Value | undefined;
    for (const definition of definitions) {
      const { source, isPath } = definition;
      const outcome: Outcome = typeof source === "string" ? { text: source, secret: false } : yield source;
      if (outcome.toError) return outcome;
      if (isPath) {
        if (outcome.text) return readFile(definition, outcome.text);
      } else if (outcome.text || !options.ignoreEmpty) {
        return { text: outcome.text, secret: outcome.secret || isSecret(name, outcome.text) };
      } else empty = outcome;
    }
    // An ignored empty value hides no other, but ${NAME} is no error and ${NAME-x} takes no fallback.
    return empty;
  }

  function* lookUp(name: string, from: Line): Work<Outcome | undefined> {
    if (name === from.assignment.name) return yield* firstValue(name, definitionsOf(name, from));
    if (referred.has(name)) return referred.get(name);
    const definitions = definitionsOf(name);
    if (!definitions.length) return undefined;
    const outcome = yield* firstValue(name, definitions);
    referred.set(name, outcome);
    return outcome;
  }

  function decrypt(name: string, value: Value, from: Line): Outcome {
    if (!options.decrypt) return failure(from, () => describeEncrypted(name));
    try {
      return { text: options.decrypt(name, value.text), secret: true };
    } catch (error) {
      if (!(error instanceof ConfigurationError)) throw error;
      return failure(from, () => [error.code, `refers to ${name}, which cannot be decrypted: ${error.message}`]);
    }
  }

  function plainTextOf(name: string, value: Value, from: Line): Outcome {
    const outcome = opened.get(value) ?? (value.text.includes(ENCRYPTED) ? decrypt(name, value, from) : value);
    opened.set(value, outcome);
    return outcome;
  }

  function* expandLine(line: Line): Work<Outcome> {
    const { name: ownName, value: text } = line.assignment;
    const steps = substitute(text, (name) => definitionsOf(name, line).length > 0);
    let secret = false;
    let step = steps.next();
    while (!step.done) {
      const { name, needsValue, hasFallback } = step.value;
      let input = yield* lookUp(name, line);
      if (needsValue && input && !input.toError) input = plainTextOf(name, input, line);
      if (input?.toError) return input;
      // What stands in for a secret, as in ${DB_PASSWORD:-hunter2}, is one too.
      if (needsValue) secret ||= input?.text ? input.secret : hasFallback && isSecret(name, "");
      step = steps.next(input?.text);
    }
    const result = step.value;
    if (typeof result !== "string") {
      return failure(line, () => describeFlaw(result, text, !!options.secret || isSecret(ownName, text)));
    }
    if (result !== text) total += result.length;
    if (total <= MAX_TOTAL_LENGTH) return { text: result, secret };
    overflow ??= failure(line, () => TOTAL_TOO_LONG);
    return overflow;
  }

  /** Runs a piece of work, and all the expansions that it leads to, on a stack of its own. */
  function run<Result>(work: Work<Result>): Result {
    const running: { line: Line; work: Work<Outcome> }[] = [];
    const depths = new Map<DotenvAssignment, number>();

    /** The outcome of a line, or `undefined` after starting the expansion that will give it. */
    function request(line: Line): Outcome | undefined {
      const { assignment } = line;
      if (!hasReferences(assignment, options)) return { text: assignment.value, secret: false };
      const known = outcomes.get(assignment);
      if (known) return known;
      const depth = depths.get(assignment);
      if (depth !== undefined) {
        const cycle = [...running.slice(depth).map((entry) => entry.line), line];
        return failure(cycle.at(-2) as Line, () => describeCycle(cycle.map((entry) => entry.assignment.name)));
      }
      if (running.length >= MAX_CHAIN) return failure(line, () => CHAIN_TOO_LONG);
      depths.set(assignment, running.length);
      running.push({ line, work: expandLine(line) });
      return undefined;
    }

    let outcome: Outcome | undefined;
    for (;;) {
      const top = running.at(-1);
      const step = (top?.work ?? work).next(outcome as Outcome);
      if (!step.done) outcome = request(step.value);
      else if (!top) return step.value as Result;
      else {
        outcome = step.value as Outcome;
        outcomes.set(top.line.assignment, outcome);
        running.pop();
      }
    }
  }

  function* outcomeOf(line: Line): Work<Outcome> {
    return yield line;
  }

  function ifSet(outcome: Outcome | undefined): Outcome | undefined {
    return outcome && (outcome.toError || outcome.text || !options.ignoreEmpty) ? outcome : undefined;
  }

  return {
    expand: (line: Line): Outcome => run(outcomeOf(line)),

    /** What a real variable gives a name, if one sets it. */
    realValueOf(name: string): Outcome | undefined {
      const real = definitionsOf(name).filter(({ source }) => typeof source === "string");
      return ifSet(run(firstValue(name, real)));
    },

    /** Whether a file above this one sets a name. */
    isSetAbove(name: string, document: DotenvDocument): boolean {
      const above = documents.slice(documents.indexOf(document) + 1);
      const lines = definitionsOf(name).filter(
        ({ source }) => typeof source !== "string" && above.includes(source.document),
      );
      return !!ifSet(run(firstValue(name, lines)));
    },
  };
}

export type Expander = ReturnType<typeof createExpander>;
