// Validating settings of which some are set but unknown. A schema skips its rules across settings while one is missing
// or has the wrong type, so each unknown gets stand-ins that it accepts. What fails with all of them is an error.
import { type ConfigurationRoot, foldKey } from "@confstack/core";
import type { Value } from "@confstack/manifests";
import type { Definition } from "../definition.js";
import { type Problem, problemsOfBinding } from "../problems.js";
import { findSetting } from "../schema/settings.js";
import { variableText } from "../schema/values.js";
import { passingRulesThatRead } from "./zod-rules.js";

export const MARK = "set-but-unknown.invalid";
/** The text of an unknown value while the layers load. It is a URL, since a store may be given it as one. */
export const UNKNOWN = `https://${MARK}`;

export const textOf = ({ text, start = "" }: Value) => text ?? start + UNKNOWN;

/** No real value is one of these. */
const TEXTS = [
  UNKNOWN,
  "unknown@set-but.invalid",
  "0b0b".repeat(8),
  "0b0b".repeat(16),
  "0b0b0b0b-0b0b-4b0b-8b0b-0b0b0b0b0b0b",
];
const OTHERS =
  "1 1000000000 0 -1000000000 10 100 8080 65535 0.5 true false 10s 192.0.2.1 2000-01-01T00:00:00Z {} [] [{}]";

async function standInsFor(key: string, definition: Definition | undefined): Promise<string[]> {
  const setting = definition && (await findSetting(definition, key));
  const { values = [], items } = setting?.part ?? {};
  const choices = (items?.values ?? values).flatMap(({ choices = [] }) => choices.map(String));
  const usual = variableText(setting?.defaultValue ?? null) ?? [];
  return choices.length ? choices : [...TEXTS, ...OTHERS.split(" ")].concat(usual);
}

export interface Trial {
  readonly config: ConfigurationRoot;
  readonly definition: Definition | undefined;
  bind(): unknown;
  /** The keys that are set but unknown. */
  readonly unknown: readonly string[];
  /** Whether something out of sight may set a key. With none, whether it may set any key. */
  mayBeSupplied(key?: string): boolean;
}

/** Binds, and sorts the problems. It leaves stand-ins in the configuration. */
export async function tryUnknowns({ config, definition, bind, unknown, mayBeSupplied }: Trial) {
  const isUnder = (open: string, key = "") => foldKey(key).startsWith(`${foldKey(open)}:`);
  const isInUnknown = (key: string) => unknown.some((open) => isUnder(open, key));
  /** What is missing under a stand-in gets one of its own, and what a layer wrote there is no stand-in's fault. */
  const isAt = (open: string, { code, key = "", location }: Problem) =>
    foldKey(key) === foldKey(open) || (isUnder(open, key) && !location && code !== "MISSING_KEY");
  const standIns = new Map<string, string[]>();
  const supplied: string[] = [];
  /** The keys that took none of their stand-ins. */
  const unfilled: string[] = [];

  function bindWith(choose: (index: number) => number, keys = standIns): Problem[] {
    for (const [index, [key, texts]] of [...keys].entries()) config.set(key, texts[choose(index) % texts.length]);
    return problemsOfBinding(bind);
  }
  const isOthers = (problem: Problem) => ![...standIns.keys()].some((key) => isAt(key, problem));
  const longest = (lists: Map<string, string[]>) => Math.max(0, ...Array.from(lists.values(), ({ length }) => length));

  async function fill(keys: readonly string[]): Promise<void> {
    const all = new Map<string, string[]>();
    for (const key of keys) all.set(key, await standInsFor(key, definition));
    const rounds = Array.from({ length: longest(all) }, (_, round) => bindWith(() => round, all));
    for (const [key, texts] of all) {
      const accepted = texts.filter((_, round) => !rounds[round]?.some((problem) => isAt(key, problem)));
      if (!accepted.length) unfilled.push(key);
      standIns.set(key, accepted.length ? accepted : texts.slice(0, 1));
    }
  }

  const isAbsent = ({ code, key }: Problem) => !!key && (code === "MISSING_KEY" || !config.getSection(key).exists());
  let first: Problem[];
  let open = unknown;
  do {
    await fill(open);
    first = bindWith(() => 0).filter(isOthers);
    const absent = new Set(first.filter(isAbsent).map(({ key = "" }) => key));
    open = [...absent].filter((key) => isInUnknown(key) || mayBeSupplied(key));
    supplied.push(...open.filter((key) => !isInUnknown(key)));
  } while (open.length);

  let errors = first;
  const keepThoseIn = (problems: readonly Problem[]) => {
    // The schema's rules across settings did not run.
    if (problems.some(({ code, key = "" }) => code === "MISSING_KEY" && isInUnknown(key))) return;
    const messages = new Set(problems.map(({ message }) => message));
    errors = errors.filter(({ message }) => messages.has(message));
  };
  const isStandIn = (value: unknown) => TEXTS.includes(value as string);
  keepThoseIn(passingRulesThatRead(definition?.schema, isStandIn, mayBeSupplied(), () => bindWith(() => 0)));
  for (let round = 0; round < longest(standIns) && errors.length; round++) {
    // A rule may want two unknowns to be equal, or to differ.
    keepThoseIn(bindWith(() => round));
    keepThoseIn(bindWith((index) => round + index));
  }
  return { errors, undecided: first.filter((problem) => !errors.includes(problem)), supplied, unfilled };
}
