import { foldKey, printable, quote } from "@confstack/core";
import { isCertainlySwitch, isLikelySwitch, type Mappings, parseError, readSwitch, type Switch } from "./switches.js";

/** What a key takes, or `undefined` if it is not this program's. */
export type TypeOf = (key: string) => "boolean" | "boolean or JSON" | "list" | "value" | undefined;

const BOOLEAN_WORD = /^(true|false|yes|no|on|off|1|0)$/i;
const NEGATION = /^--no-/i;

/** The boolean that a switch such as `--no-cache` turns off. */
function negatedKey({ name, value }: Switch, mappings: Mappings, typeOf: TypeOf): string | undefined {
  if (!NEGATION.test(name)) return undefined;
  const positive = name.replace(NEGATION, "--");
  const key = readSwitch(positive, mappings)?.key;
  if (key === undefined || !typeOf(key)?.startsWith("boolean")) return undefined;
  if (value === undefined) return key;
  throw parseError(`the switch ${quote(name)} takes no value. Write it alone, or give ${quote(positive)} the value.`);
}

/** Reads arguments by the types of their keys. The types say which word is a value, so there is nothing to guess. */
export function parseTypedArguments(
  args: readonly string[],
  mappings: Mappings,
  typeOf: TypeOf,
): Map<string, string | string[]> {
  const found = new Map<string, { key: string; values: string[] }>();
  function add(key: string, value: string, repeats: boolean): void {
    const earlier = found.get(foldKey(key));
    if (!earlier) found.set(foldKey(key), { key, values: [value] });
    else if (repeats) earlier.values.push(value);
    else earlier.values = [value];
  }

  for (let index = 0; index < args.length && args[index] !== "--"; index++) {
    const argument = args[index] as string;
    const option = readSwitch(argument, mappings);
    if (option?.key === undefined) continue;
    const takeNext = (fits: (word: string) => boolean) => {
      const next = args[index + 1];
      return next !== undefined && fits(next) ? args[++index] : undefined;
    };

    const type = typeOf(option.key);
    if (!type) {
      const negated = negatedKey(option, mappings, typeOf);
      if (negated !== undefined) add(negated, "false", false);
      // The value of another program's switch, as in `--define port=1`, is not a setting either.
      else if (option.value === undefined) takeNext((word) => !isLikelySwitch(word, mappings));
      continue;
    }

    const isFlag = type.startsWith("boolean");
    const fits = (word: string) =>
      isFlag
        ? BOOLEAN_WORD.test(word) || (type !== "boolean" && /^\s*\{/.test(word))
        : !isCertainlySwitch(word, mappings);
    const value = option.value ?? takeNext(fits);
    // With no value after it, `/tmp` is more likely a path than a flag.
    if (value === undefined && argument.startsWith("/")) continue;
    if (value === undefined && !isFlag) {
      throw parseError(`the switch ${quote(argument)} needs a value. Write ${printable(argument)}=VALUE.`);
    }
    add(option.key, value ?? "true", type === "list");
  }
  // A single value stays text, so that `--tag a,b` is read as a variable with that text would be.
  return new Map(
    Array.from(found.values(), ({ key, values }) => [key, values.length > 1 ? values : (values[0] ?? "")]),
  );
}
