import {
  type Configuration,
  ConfigurationError,
  type ConfigurationSection,
  type ConfigurationSnapshot,
  MASK,
  printable,
  quote,
  type ValueOrigin,
} from "@confstack/core";
import { paint } from "./terminal.js";

// Without a prefix, the provider reads the whole environment. With one, its name ends in "*".
function isStrayVariable({ provider, location, key }: ValueOrigin): boolean {
  if (location?.variable === undefined || provider?.endsWith("*")) return false;
  return !/^(?!npm_)[^:]+:[^:]/.test(key);
}

/** Whether a top-level key is the app's: a file or argument has a part in it, or a variable nests keys under it. */
export function isRelated(config: ConfigurationSnapshot, topKey: string): boolean {
  return config
    .getSection(topKey)
    .entries()
    .some(([key]) => {
      const winner = config.explain(key);
      return [winner, ...winner.overridden].some((origin) => origin.provider !== undefined && !isStrayVariable(origin));
    });
}

/** The sections that a command shows: the one asked for, or the top-level ones. */
export function select(config: ConfigurationSnapshot, section?: string, all = false): ConfigurationSection[] {
  if (section !== undefined) return [config.getRequiredSection(section)];
  return config.getChildren().filter(({ key }) => all || isRelated(config, key));
}

/** One key's text, or an error that says why it has none. */
export function requiredValue(config: Configuration, key: string): string {
  if (config.get(key) === undefined && config.getSection(key).getChildren().length) {
    throw new ConfigurationError("MISSING_KEY", `Key ${quote(key)} is a section. "confstack show" prints its keys.`);
  }
  return config.getRequired(key);
}

/** The selected sections as one value for `JSON.stringify`, which masks a section by itself. */
export function asJson(sections: readonly ConfigurationSection[], isOne: boolean, reveal = false): unknown {
  const entries = sections.map((section) => [section.key, reveal ? section.toObject() : section] as const);
  return isOne ? entries[0]?.[1] : Object.fromEntries(entries);
}

/** Every key in the sections that has text. */
export function valuesIn(sections: readonly Configuration[]): [key: string, value: string][] {
  return sections
    .flatMap((section) => section.entries())
    .filter((entry): entry is [string, string] => entry[1] !== undefined);
}

/** A value for people. Quotes make an empty value, or the spaces around one, visible. */
export function display(value: string | undefined, isList = false): string {
  if (value === undefined) return paint("dim", isList ? "[]" : "(no value)");
  if (value === MASK) return paint("yellow", MASK);
  return printable(/^$|^\s|\s$/.test(value) ? `"${value}"` : value);
}
