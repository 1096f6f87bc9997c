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

/** Code can also reach secrets that were not bound, which no decoy stands in for. */
function quotesSecret<Value>({ readings, problems }: Attempt<Value>): (message: string) => boolean {
  const messages = [...new Set(problems.flatMap(({ author, message }) => (author === "code" ? message : [])))].join(
    "\n",
  );
  const configs = messages ? new Set(readings.map((reading) => reading.config)) : [];
  const secrets = [...configs].flatMap((config) =>
    config
      .entries()
      .flatMap(([key, text = ""]) =>
        text.length >= SHORTEST_SEARCHED_SECRET && config.isSecret(key) && messages.includes(text) ? text : [],
      ),
  );
  return (message) => secrets.some((secret) => message.includes(secret));
}

/** The result of an attempt, or its problems as an error with every message that may quote a secret taken out. */
export function conclude<Value>(attempt: Attempt<Value>, repeatWithDecoys: () => readonly Problem[]): Value {
  const { problems } = attempt;
  if (!problems.length) return attempt.value as Value;
  const identity = ({ key, message }: Problem) => JSON.stringify([key, message]);
  const needsDecoys = problems.some((problem) => problem.author) && holdsSecret(attempt);
  const repeated = needsDecoys ? new Set(repeatWithDecoys().map(identity)) : undefined;
  const quotes = quotesSecret(attempt);
  const issues = new Map<string, BindingIssue>();
  for (const { author, ...issue } of problems) {
    const unsafe = author && (repeated?.has(identity(issue)) === false || quotes(issue.message));
    const shown = unsafe ? { ...issue, message: WITHHELD } : issue;
    issues.set(identity(shown), shown);
  }
  throw new BindingError([...issues.values()]);
}
