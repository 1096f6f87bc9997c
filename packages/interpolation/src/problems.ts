import {
  ConfigurationError,
  type ConfigurationSnapshot,
  describeOrigin,
  foldKey,
  looksSecret,
  MASK,
  printable,
  quote,
} from "@confstack/core";
import { type Malformed, type Syntax, shellFormIn } from "./template.js";

const CHAIN_ENDS = 6;
// Looking for the nearest key costs a pass over its neighbours.
const MAX_SUGGESTIONS = 20;

function describeChain(keys: readonly string[]): string {
  const hidden = keys.length - 2 * CHAIN_ENDS;
  if (hidden < 2) return keys.map(quote).join(" -> ");
  const [head, tail] = [keys.slice(0, CHAIN_ENDS), keys.slice(-CHAIN_ENDS)].map(describeChain);
  return `${head} -> (${hidden} more) -> ${tail}`;
}

/** The variable that would set a name which is written as a variable's: with "__", or with the prefix already on it. */
function variableNamed(merged: ConfigurationSnapshot, name: string): string | undefined {
  const flat = name.replaceAll(":", "__");
  const variable = merged.variableFor(name.replaceAll("__", ":"));
  if (!variable?.endsWith(flat)) return undefined;
  const prefix = variable.slice(0, -flat.length);
  if (prefix && foldKey(flat).startsWith(foldKey(prefix))) return flat;
  return name.includes("__") ? variable : undefined;
}

/** The errors of one pass. Each is about the last key of `chain`, the keys being resolved, and quotes no value. */
export function createProblems(merged: ConfigurationSnapshot, syntax: Syntax, chain: readonly string[]) {
  const literalAdvice = printable(`For a literal ${syntax.open}, write ${syntax.escape} or list the key in exclude.`);
  let suggestions = 0;

  function error(code: string, problem: string): ConfigurationError {
    const key = chain.at(-1) as string;
    const { provider, location } = merged.explain(key);
    const message = `${describeOrigin({ provider, location })}: key ${quote(key)} ${problem}`;
    return new ConfigurationError(code, message, { key, source: provider, location });
  }

  function advice(name: string): string {
    const variable = variableNamed(merged, name);
    if (variable) return `Set the variable ${printable(variable)}.`;
    try {
      if (++suggestions <= MAX_SUGGESTIONS) merged.getRequired(name);
    } catch (missing) {
      return (missing as Error).message;
    }
    return `Set ${quote(name)}.`;
  }

  function missing(name: string, inSecret: boolean): ConfigurationError {
    const form = shellFormIn(name, syntax);
    // What follows a shell's operator is a fallback, which may be a secret.
    const hides = form && (inSecret || looksSecret(form.name) || looksSecret("", name));
    const shown = hides ? form.name + form.operator + MASK : name;
    const remedy = [!hides && advice(name), form && printable(form.advice), literalAdvice].filter(Boolean).join(" ");
    return error("MISSING_REFERENCE", `refers to a key with no value: ${describeChain([...chain, shown])}. ${remedy}`);
  }

  return {
    malformed: ({ code, problem }: Malformed) => error(code, `${printable(problem)} ${literalAdvice}`),
    missing,
    missingInSecret: (offset: number) =>
      error(
        "MISSING_REFERENCE",
        `refers at character ${offset + 1} to a key with no value, whose name may be part of a secret: ` +
          `${describeChain([...chain, "***"])}. Set that key. ${literalAdvice}`,
      ),
    cycle: (key: string) =>
      error("REFERENCE_CYCLE", `closes a cycle: ${describeChain([...chain, key])}. Remove one of these references.`),
    tooLarge: (limit: string) =>
      error("LIMIT_EXCEEDED", `grows past the limit of ${limit}: ${describeChain(chain)}. Use fewer references.`),
  };
}
