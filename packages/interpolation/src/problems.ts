import { ConfigurationError, type ConfigurationSnapshot, describeOrigin, printable, quote } from "@confstack/core";
import type { Malformed, Syntax } from "./template.js";

const CHAIN_ENDS = 6;
// Looking for the nearest key costs a pass over its neighbours.
const MAX_SUGGESTIONS = 20;

function describeChain(keys: readonly string[]): string {
  const hidden = keys.length - 2 * CHAIN_ENDS;
  if (hidden < 2) return keys.map(quote).join(" -> ");
  const [head, tail] = [keys.slice(0, CHAIN_ENDS), keys.slice(-CHAIN_ENDS)].map(describeChain);
  return `${head} -> (${hidden} more) -> ${tail}`;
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
    try {
      if (++suggestions <= MAX_SUGGESTIONS) merged.getRequired(name);
    } catch (missing) {
      return (missing as Error).message;
    }
    return `Set ${quote(name)}.`;
  }

  return {
    malformed: ({ code, problem }: Malformed) => error(code, `${printable(problem)} ${literalAdvice}`),
    missing: (name: string) =>
      error(
        "MISSING_REFERENCE",
        `refers to a key with no value: ${describeChain([...chain, name])}. ${advice(name)} ${literalAdvice}`,
      ),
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
