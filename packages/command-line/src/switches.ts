import { ConfigurationError, foldKey, quote } from "@confstack/core";

/** Keys by folded switch. */
export type Mappings = ReadonlyMap<string, string>;

export interface Switch {
  /** As written up to "=", with "--" for a leading "/". */
  readonly name: string;
  /** `undefined` for a short switch that has no mapping. */
  readonly key: string | undefined;
  /** The text after "=", if there is one. */
  readonly value: string | undefined;
}

const LONG_SWITCH = /^(--|\/[^/=?]+=)/;
// -x, -xvf, -j4 and -x=1. Longer words stay values, since -createdAt, -Xmx512m and random tokens are not switches.
const SHORT_SWITCH = /^-([a-z]{1,3}$|[a-z]\d+$|[a-z]=)/i;

export const parseError = (problem: string) =>
  new ConfigurationError("PARSE_ERROR", `command line: ${problem}`, { source: "command line" });

/** Folds the mappings' switches, and refuses those that could never match or that match twice. */
export function foldMappings(switchMappings: Readonly<Record<string, string>>): Mappings {
  const mappings = new Map<string, string>();
  for (const [name, key] of Object.entries(switchMappings)) {
    const problem = !name.startsWith("-")
      ? 'must start with "-" or "--"'
      : mappings.has(foldKey(name)) && "is given twice (switches match without case)";
    if (problem) throw new ConfigurationError("INVALID_ARGUMENT", `The switch mapping ${quote(name)} ${problem}.`);
    mappings.set(foldKey(name), key);
  }
  return mappings;
}

/** The switch that an argument spells, or `undefined` for a bare word or a path. */
export function readSwitch(argument: string, mappings: Mappings): Switch | undefined {
  const equals = argument.indexOf("=");
  const written = equals < 0 ? argument : argument.slice(0, equals);
  const value = equals < 0 ? undefined : argument.slice(equals + 1);
  const name = written.startsWith("/") ? `--${written.slice(1)}` : written;
  const mapped = mappings.get(foldKey(name));
  if (mapped !== undefined) return { name, key: mapped, value };
  if (written.startsWith("/") && (written.includes("/", 1) || argument === "/")) return undefined;
  if (name.startsWith("--")) return { name, key: name.slice(2), value };
  if (value === undefined) return undefined;
  return { name, key: name.startsWith("-") ? undefined : name, value };
}

/** Whether an argument is a switch even where a value is due: `--next`, `/Next=1` or a mapped `-n`. */
export function isCertainlySwitch(argument: string, mappings: Mappings): boolean {
  return LONG_SWITCH.test(argument) || mappings.has(foldKey(argument.split("=", 1)[0] as string));
}

/** After a switch that may be a bare flag, `-5`, `/tmp` and `a=b` are its value; `--next` and `-x` are not. */
export function isLikelySwitch(argument: string, mappings: Mappings): boolean {
  return isCertainlySwitch(argument, mappings) || SHORT_SWITCH.test(argument);
}
