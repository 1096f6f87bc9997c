import {
  type Configuration,
  ConfigurationError,
  type ConfigurationSection,
  type ConfigurationSnapshot,
  foldKey,
  joinKey,
  MASK,
  printable,
  quote,
  type ValueOrigin,
} from "@confstack/core";
import { isFlagKey } from "./flags/definition.js";
import type { App } from "./load.js";
import { paint } from "./terminal.js";

export const NO_SETTINGS = "There are no settings. Name their place with --dir, --file or --builder.";

// Without a prefix, the provider reads the whole environment. With one, its name ends in "*".
function isStrayVariable({ provider, location, key }: ValueOrigin): boolean {
  if (location?.variable === undefined || provider?.endsWith("*")) return false;
  return !/^(?!npm_)[^:]+:[^:]/.test(key);
}

/** Whether a file or argument has a part in a section, or a variable nests keys under it. */
export function isRelated(config: ConfigurationSnapshot, key: string): boolean {
  const winner = config.explain(key);
  if ([winner, ...winner.overridden].some((origin) => origin.provider !== undefined && !isStrayVariable(origin))) {
    return true;
  }
  const children = config.getSection(key).getNode()?.children() ?? [];
  return children.some((child) => isRelated(config, joinKey(key, child.key)));
}

/** The schema's key for a key in any spelling or a variable's name. Any other name stays as it is. */
export const keyOf = (name: string, app: App | undefined) => app?.definition.keyFor(name) ?? name;

/** The sections that a command shows: the one asked for, or the top-level ones that are the app's. */
export function select(
  config: ConfigurationSnapshot,
  { app, section, all }: { readonly app?: App; readonly section?: string; readonly all?: boolean } = {},
): ConfigurationSection[] {
  if (section !== undefined) return [config.getRequiredSection(keyOf(section, app))];
  const root = app?.definition.root;
  const declared = new Set(Array.from(root?.properties?.keys() ?? [], foldKey));
  const takesOtherKeys = !root?.properties || root.entries !== undefined;
  const isRead = (key: string) => declared.has(foldKey(key)) || (!!app && isFlagKey(app.definition, key));
  return config.getChildren().filter(({ key }) => all || isRead(key) || (takesOtherKeys && isRelated(config, key)));
}

/** One key's text, or an error that says why it has none. */
export function requiredValue(config: Configuration, key: string): string {
  if (config.get(key) === undefined && config.getSection(key).getChildren().length) {
    throw new ConfigurationError("MISSING_KEY", `Key ${quote(key)} is a section. "confstack show" prints its keys.`);
  }
  return config.getRequired(key);
}

/** The selected sections as one value for `JSON.stringify`, which masks a section that `convert` leaves as it is. */
export function asJson(
  sections: readonly ConfigurationSection[],
  isOne: boolean,
  convert: (section: ConfigurationSection) => unknown,
): unknown {
  const entries = sections.map((section) => [section.key, convert(section)] as const);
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
