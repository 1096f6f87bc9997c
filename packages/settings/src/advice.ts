import { type ConfigurationSnapshot, closestName, describeOrigin, quote } from "@confstack/core";
import { flatName, type Names } from "./names.js";
import type { OptionsForKeys } from "./options.js";
import { isList, partAt, takesText } from "./parts.js";
import { unreadKeyNames } from "./unread.js";
import { variableName } from "./variable-name.js";

/** Each search compares with every unread key, and nobody reads on past this many hints. */
const MAX_SEARCHES = 200;

/** `is required`, with what the schema says the setting is for. */
export function requirementOf(key: string, { root }: Names): string {
  const description = root && partAt(root, key.split(":"))?.description;
  return description ? `is required (${description.replace(/\s+/g, " ").trim().replace(/\.$/, "")})` : "is required";
}

function howToSet(key: string, names: Names, { envPrefix = "", env = process.env }: OptionsForKeys): string[] {
  const path = key.split(":");
  const [variable] = names.variablesFor(key);
  const usual = variableName(path);
  if (variable === undefined) {
    const sentence = `Set ${quote(key)} in appsettings.json, or name a variable for it with the variables option`;
    return names.belongsToSystem(usual) ? [sentence, `${usual} is the system's own variable`] : [sentence];
  }
  const part = names.root && partAt(names.root, path);
  let form = "";
  if (part && !part.values.length && isList(part)) form = " to a JSON array or a,b,c";
  else if (part && !takesText(part)) form = " to a JSON object";
  const sentences = [`Set ${variable}${form}`];
  if (env[variable] === "") sentences.push("It is empty now, which counts as not set");
  else if (envPrefix && env[usual]) sentences.push(`${usual} is set, but lacks the prefix`);
  return sentences;
}

/** Writes the messages for missing settings. */
export function createAdvisor(names: Names, options: OptionsForKeys) {
  const searches = new WeakMap<ConfigurationSnapshot, { unread: Map<string, string>; count: number }>();

  function nearMiss(key: string, config: ConfigurationSnapshot): string[] {
    const search = searches.get(config) ?? {
      unread: new Map(unreadKeyNames(config, names).map((name) => [flatName(name), name])),
      count: 0,
    };
    searches.set(config, search);
    if (++search.count > MAX_SEARCHES) return [];
    for (const name of [...names.aliasesFor(key), key]) {
      const near = search.unread.get(closestName(flatName(name), search.unread.keys()) ?? "");
      if (near === undefined) continue;
      const origin = config.explain(near);
      const { location, writtenAs = near } = origin;
      const where = location?.variable === undefined ? ` (${describeOrigin(origin)})` : "";
      return [`Is ${location?.variable ?? writtenAs}${where} a misspelling?`];
    }
    return [];
  }

  return (key: string, config: ConfigurationSnapshot): string | undefined => {
    if (!names.root) return undefined;
    const sentences = [requirementOf(key, names), ...howToSet(key, names, options)].map((text) => `${text}.`);
    return [...sentences, ...nearMiss(key, config)].join(" ");
  };
}
