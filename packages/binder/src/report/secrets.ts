// Everything that keeps secrets out of messages.
//
// The binder's own messages mask a secret's text. A message written by a schema or by user code can quote a secret in
// any form: cut, encoded, or from a parent object. No search finds them all. So a failed binding is repeated with a
// decoy for each secret, and such a message is shown only if it comes out the same both times.
import { type ConfigurationSnapshot, joinKey, looksSecret, MASK, quote } from "@confstack/core";
import { isObject, remembered, withChanges } from "../data.js";
import type { Trace } from "../views/trace.js";
import type { BindingIssue, Problem } from "./errors.js";

/** What is known of a binding that failed. */
export interface FailedRun {
  readonly sections: readonly { readonly top: Trace; readonly config: ConfigurationSnapshot }[];
  readonly problems: readonly Problem[];
  readonly input: unknown;
  readonly value: unknown;
  readonly key: string | undefined;
}

const WITHHELD = "was rejected; the reason is not shown because it may quote a secret";
// Shorter text turns up in messages by chance.
const SHORTEST_SEARCHED_SECRET = 4;

function isSecret(trace: Trace): boolean {
  const { text, keyInConfig, winner, context } = trace;
  if (text === undefined || keyInConfig === undefined) return false;
  const isInText = !!winner?.holder && !context.options.habits;
  return context.config.isSecret(keyInConfig) || (isInText && looksSecret(trace.key ?? "", text));
}

/** A key's value, fit for a message. */
export function showValue(trace: Trace): string {
  const { text, isList } = trace.setting.standing;
  if (text === undefined) return isList ? "a list" : "a section";
  return isSecret(trace) ? MASK : quote(text);
}

export const decoyIfSecret = (config: ConfigurationSnapshot, key: string, text: string): string =>
  config.isSecret(key) ? decoyOf(text) : text;

function otherCharacter(character: string): string {
  const wrapped = { a: "f", g: "z", A: "F", G: "Z", 0: "9" }[character];
  return wrapped ?? String.fromCodePoint((character.codePointAt(0) as number) - 1);
}

/** Other text of the same form, so that it passes and fails the same checks: a URL stays a URL, and hex stays hex. */
function decoyOf(secret: string): string {
  const scheme = /^[a-z][a-z\d+]{1,15}:\/\/(?=.)/.exec(secret)?.[0] ?? "";
  const rest = secret.slice(scheme.length);
  const hasWords = /[a-z\d]/i.test(rest);
  return scheme + rest.replace(hasWords ? /[a-z\d]|[^\0-\x7f]/giu : /[^\0]/gu, otherCharacter);
}

/**
 * Puts decoys in place of what looks secret by its name or content, which covers values that code supplied.
 * It changes nothing, and returns the same value if it holds no such secret.
 */
export function withDecoys(value: unknown, key: string | undefined, seen = new Map<unknown, unknown>()): unknown {
  if (typeof value === "string") return looksSecret(key ?? "", value) ? decoyOf(value) : value;
  if (!isObject(value) || ArrayBuffer.isView(value)) return value;
  if (seen.has(value)) return seen.get(value);
  seen.set(value, value);
  const changes = Object.entries(value).flatMap(([name, inner]) => {
    const decoy = withDecoys(inner, joinKey(key, name), seen);
    return Object.is(decoy, inner) ? [] : [[name, decoy] as const];
  });
  if (changes.length) seen.set(value, withChanges(value, changes));
  return seen.get(value);
}

function holdsSecret({ sections, input, value, key }: FailedRun): boolean {
  return (
    sections.some((section) => section.top.some(isSecret)) ||
    [input, value].some((data) => !Object.is(withDecoys(data, key), data))
  );
}

interface SecretTexts {
  readonly texts: ReadonlySet<string>;
  /** The lengths of the secrets that start with some characters, so that one pass over a message finds any of them. */
  readonly lengthsByStart: ReadonlyMap<string, ReadonlySet<number>>;
}

// Kept, because one edit can fail thousands of named options, each with a run of its own.
const secretTexts = new WeakMap<ConfigurationSnapshot, SecretTexts>();

function findSecrets(config: ConfigurationSnapshot): SecretTexts {
  const secrets = { texts: new Set<string>(), lengthsByStart: new Map<string, Set<number>>() };
  for (const [key, text = ""] of config.entries()) {
    if (text.length < SHORTEST_SEARCHED_SECRET || !config.isSecret(key)) continue;
    const start = text.slice(0, SHORTEST_SEARCHED_SECRET);
    secrets.texts.add(text);
    remembered(secrets.lengthsByStart, start, () => new Set()).add(text.length);
  }
  return secrets;
}

function quotesSecret(message: string, config: ConfigurationSnapshot): boolean {
  const { texts, lengthsByStart } = remembered(secretTexts, config, () => findSecrets(config));
  for (let at = 0; at + SHORTEST_SEARCHED_SECRET <= message.length; at++) {
    for (const length of lengthsByStart.get(message.slice(at, at + SHORTEST_SEARCHED_SECRET)) ?? []) {
      if (texts.has(message.slice(at, at + length))) return true;
    }
  }
  return false;
}

/** The messages of user code that hold a whole secret. Code can reach secrets that were not bound, and so have no decoy. */
function quotingSecrets({ sections, problems }: FailedRun): Set<string> {
  const messages = new Set(problems.flatMap(({ author, message }) => (author === "code" ? message : [])));
  const configs = [...new Set(sections.map(({ config }) => config))];
  return new Set([...messages].filter((message) => configs.some((config) => quotesSecret(message, config))));
}

/** A failed run's problems, with every message that may quote a secret taken out. */
export function issuesToShow(run: FailedRun, repeatWithDecoys: () => readonly Problem[]): BindingIssue[] {
  const { problems } = run;
  const identity = ({ key, message }: Problem) => JSON.stringify([key, message]);
  const needsDecoys = problems.some((problem) => problem.author) && holdsSecret(run);
  const repeated = needsDecoys ? new Set(repeatWithDecoys().map(identity)) : undefined;
  const quoting = quotingSecrets(run);
  const issues = new Map<string, BindingIssue>();
  for (const { author, knownKey, ...issue } of problems) {
    const unsafe = author && (repeated?.has(identity(issue)) === false || quoting.has(issue.message));
    const shown = unsafe ? { ...issue, key: knownKey ?? issue.key, message: WITHHELD } : issue;
    issues.set(identity(shown), shown);
  }
  return [...issues.values()];
}
