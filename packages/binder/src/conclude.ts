import type { ConfigurationSnapshot } from "@confstack/core";
import type { Attempt } from "./attempt.js";
import { disguise } from "./decoy.js";
import { BindingError, type BindingIssue, type Problem } from "./errors.js";

const WITHHELD = "was rejected; the reason is not shown because it may quote a secret";
// Shorter text turns up in messages by chance.
const SHORTEST_SEARCHED_SECRET = 4;

function holdsSecret<Value>({ readings, input, value, key }: Attempt<Value>): boolean {
  return (
    readings.some((reading) => reading.top.some((place) => reading.isSecret(place))) ||
    [input, value].some((data) => !Object.is(disguise(data, key), data))
  );
}

// Kept, because one edit can fail thousands of named options, each with an attempt of its own.
const secretTexts = new WeakMap<ConfigurationSnapshot, readonly string[]>();

function secretsOf(config: ConfigurationSnapshot): readonly string[] {
  const texts =
    secretTexts.get(config) ??
    config
      .entries()
      .flatMap(([key, text = ""]) => (text.length >= SHORTEST_SEARCHED_SECRET && config.isSecret(key) ? text : []));
  secretTexts.set(config, texts);
  return texts;
}

/** The messages of user code that hold a whole secret. Code can reach secrets that were not bound, and so have no decoy. */
function quotingSecrets<Value>({ readings, problems }: Attempt<Value>): Set<string> {
  const messages = new Set(problems.flatMap(({ author, message }) => (author === "code" ? message : [])));
  const quotes = (message: string) =>
    readings.some(({ config }) => secretsOf(config).some((text) => message.includes(text)));
  return new Set([...messages].filter(quotes));
}

/** The result of an attempt, or its problems as an error with every message that may quote a secret taken out. */
export function conclude<Value>(attempt: Attempt<Value>, repeatWithDecoys: () => readonly Problem[]): Value {
  const { problems } = attempt;
  if (!problems.length) return attempt.value as Value;
  const identity = ({ key, message }: Problem) => JSON.stringify([key, message]);
  const needsDecoys = problems.some((problem) => problem.author) && holdsSecret(attempt);
  const repeated = needsDecoys ? new Set(repeatWithDecoys().map(identity)) : undefined;
  const quoting = quotingSecrets(attempt);
  const issues = new Map<string, BindingIssue>();
  for (const { author, knownKey, ...issue } of problems) {
    const unsafe = author && (repeated?.has(identity(issue)) === false || quoting.has(issue.message));
    const shown = unsafe ? { ...issue, key: knownKey ?? issue.key, message: WITHHELD } : issue;
    issues.set(identity(shown), shown);
  }
  throw new BindingError([...issues.values()]);
}
