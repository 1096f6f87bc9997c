import { foldKey, quote } from "@confstack/core";
import { loadParser } from "./parser-lazy.js";
import { isLikelySwitch, type Mappings, parseError, readSwitch, type Switch } from "./switches.js";

const NO_GUESSING = {
  "boolean-negation": false,
  "camel-case-expansion": false,
  "dot-notation": false,
  "duplicate-arguments-array": false,
  "parse-numbers": false,
  "parse-positional-numbers": false,
  "short-option-groups": false,
};

/**
 * yargs-parser pairs switches with values and spots bare flags. It would also strip quotes and treat some names
 * specially, so it is shown only stand-ins: `--k3` for the switch at index 3, and `v3` for a value there.
 */
export function parseArguments(args: readonly string[], mappings: Mappings): Map<string, string> {
  const keys = new Map<string, string>();
  const values = new Map<unknown, string>([[true, "true"]]);
  const standIns: string[] = [];
  let awaitsValue = false;
  for (const [index, argument] of args.entries()) {
    if (argument === "--") break;
    const isValue: boolean = awaitsValue && !isLikelySwitch(argument, mappings);
    const found: Switch | undefined = isValue ? undefined : readSwitch(argument, mappings);
    awaitsValue = found !== undefined && found.value === undefined;
    values.set(`v${index}`, found?.value ?? argument);
    if (found?.key !== undefined) keys.set(`k${index}`, found.key);
    else if (found) {
      throw parseError(`the short switch ${quote(found.name)} has no mapping. Add it to switchMappings, or use "--".`);
    }
    if (found) standIns.push(awaitsValue ? `--k${index}` : `--k${index}=v${index}`);
    else standIns.push(isValue ? `v${index}` : "--skipped");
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
