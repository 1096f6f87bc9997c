import { type ConfigurationSnapshot, closestName, describeOrigin, flatName, quote } from "@confstack/core";
import type { OptionsForKeys } from "../definition/options.js";
import type { Plan } from "../definition/plan.js";
import type { Stack } from "../layers/stack.js";
import type { Names } from "../names/names.js";
import { isList, partAt, takesText } from "../names/parts.js";
import { variableName } from "../names/variable-name.js";
import { nameToCompare, unreadKeyNames } from "./unread.js";

/** Each search compares with every unread key. Past this many comparisons, there are more hints than anyone reads. */
const MAX_COMPARISONS = 100_000;

/** `is required`, with what the schema says the setting is for. */
export function requirementOf(key: string, { root }: Names): string {
  const description = root && partAt(root, key.split(":"))?.description;
  return description ? `is required (${description.replace(/\s+/g, " ").trim().replace(/\.$/, "")})` : "is required";
}

function howToSet(
  key: string,
  names: Names,
  options: OptionsForKeys,
  blankLines: ReadonlyMap<string, { readonly place: string }>,
): string[] {
  const { envPrefix = "", env = process.env } = options;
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
  else if (blankLines.has(variable))
    sentences.push(`It is blank in ${blankLines.get(variable)?.place}, which counts as not set`);
  else if (envPrefix && env[usual]) sentences.push(`${usual} is set, but lacks the prefix`);
  return sentences;
}

/** What is known of one generation's mistakes. */
interface Search {
  /** The keys that name no setting, by flat name. */
  readonly unread: ReadonlyMap<string, string>;
  readonly blankLines: ReadonlyMap<string, { readonly place: string }>;
  comparisons: number;
}

/** Writes the messages for missing settings. */
export function createAdvisor(plan: Plan, stack: Stack) {
  const { names, options } = plan;
  const searches = new WeakMap<ConfigurationSnapshot, Search>();

  function startSearch(config: ConfigurationSnapshot): Search {
    const unread = new Map(unreadKeyNames(config, plan).map((name) => [nameToCompare(name, names), name]));
    try {
      return { unread, blankLines: stack.blankLines(), comparisons: 0 };
    } catch {
      // A file that has broken since it was loaded is reported by its own layer.
      return { unread, blankLines: new Map(), comparisons: 0 };
    }
  }

  function nearMiss(key: string, config: ConfigurationSnapshot, search: Search): string[] {
    if (search.comparisons > MAX_COMPARISONS) return [];
    search.comparisons += search.unread.size;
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
    const search = searches.get(config) ?? startSearch(config);
    searches.set(config, search);
    const sentences = [requirementOf(key, names), ...howToSet(key, names, options, search.blankLines)].map(
      (text) => `${text}.`,
    );
    return [...sentences, ...nearMiss(key, config, search)].join(" ");
  };
}
