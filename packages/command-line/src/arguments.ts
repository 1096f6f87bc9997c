import { ConfigurationError, foldKey, quote } from "@confstack/core";
import { loadParser } from "./parser-lazy.js";

const NO_GUESSING = {
  "boolean-negation": false,
  "camel-case-expansion": false,
  "dot-notation": false,
  "duplicate-arguments-array": false,
  "parse-numbers": false,
  "parse-positional-numbers": false,
  "short-option-groups": false,
};

interface Switch {
  readonly key: string;
  /** The text after "=", if there is one. */
  readonly value: string | undefined;
}

/** Folds the mappings' switches, and refuses those that could never match or that match twice. */
export function foldMappings(switchMappings: Readonly<Record<string, string>>): Map<string, string> {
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

function readSwitch(argument: string, mappings: ReadonlyMap<string, string>): Switch | undefined {
  const equals = argument.indexOf("=");
  const written = equals < 0 ? argument : argument.slice(0, equals);
  const value = equals < 0 ? undefined : argument.slice(equals + 1);
  const name = written.startsWith("/") ? `--${written.slice(1)}` : written;
  const mapped = mappings.get(foldKey(name));
  if (mapped !== undefined) return { key: mapped, value };
  if (written.startsWith("/") && (written.includes("/", 1) || argument === "/")) return undefined;
  if (name.startsWith("--")) return { key: name.slice(2), value };
  if (value === undefined) return undefined;
  if (!name.startsWith("-")) return { key: name, value };
  const message = `command line: the short switch ${quote(name)} has no mapping. Add it to switchMappings, or use "--".`;
  throw new ConfigurationError("PARSE_ERROR", message, { source: "command line" });
}

/** After a switch, `-5`, `/tmp` and `a=b` are its value; `--next`, `/Next=1` and a mapped `-n` are not. */
function startsNewSwitch(argument: string, mappings: ReadonlyMap<string, string>): boolean {
  return /^(--|\/[^/=?]+=)/.test(argument) || mappings.has(foldKey(argument.split("=", 1)[0] as string));
}

/**
 * yargs-parser pairs switches with values and spots bare flags. It would also strip quotes and treat some names
 * specially, so it is shown only stand-ins: `--k3` for the switch at index 3, and `v3` for a value there.
 */
export function parseArguments(args: readonly string[], mappings: ReadonlyMap<string, string>): Map<string, string> {
  const keys = new Map<string, string>();
  const values = new Map<unknown, string>([[true, "true"]]);
  const standIns: string[] = [];
  let awaitsValue = false;
  for (const [index, argument] of args.entries()) {
    if (argument === "--") break;
    const found: Switch | undefined =
      awaitsValue && !startsNewSwitch(argument, mappings) ? undefined : readSwitch(argument, mappings);
    awaitsValue = found !== undefined && found.value === undefined;
    values.set(`v${index}`, found?.value ?? argument);
    if (found) keys.set(`k${index}`, found.key);
    standIns.push(!found ? `v${index}` : awaitsValue ? `--k${index}` : `--k${index}=v${index}`);
  }
  if (!keys.size) return new Map();

  const parsed = loadParser()(standIns, { configuration: NO_GUESSING });
  const lastByKey = new Map<string, [string, string]>();
  for (const [standIn, key] of keys) {
    // With no value after it, `/tmp` is more likely a path than a flag.
    if (parsed[standIn] === true && args[Number(standIn.slice(1))]?.startsWith("/")) continue;
    const spelling = lastByKey.get(foldKey(key))?.[0] ?? key;
    lastByKey.set(foldKey(key), [spelling, values.get(parsed[standIn]) as string]);
  }
  return new Map(lastByKey.values());
}
