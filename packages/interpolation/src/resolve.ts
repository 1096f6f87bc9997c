import { type ConfigurationSnapshot, foldKey, looksSecret, type Rewrite } from "@confstack/core";
import { holdsSecret, standsAlone } from "./disclosure.js";
import { keyNamed } from "./names.js";
import { createProblems } from "./problems.js";
import { Malformed, type Syntax, type Template } from "./template.js";

const MAX_VALUE_LENGTH = 1024 * 1024;
const MAX_TOTAL_LENGTH = 32 * MAX_VALUE_LENGTH;

/** What a key comes to: its rewrite if it is a template, else the value that it already has. */
type Outcome = Rewrite | { readonly value: string | undefined; readonly secret: boolean; readonly error?: undefined };

/** Yields the keys that it needs and is resumed with their outcomes, so that a long chain needs no deep call stack. */
type Expansion<Result> = Generator<string, Result, Outcome>;

/** Expands `templates`, a map from folded key to key and text. A key that needs a failed one gets that same error. */
export function resolveAll(
  merged: ConfigurationSnapshot,
  syntax: Syntax,
  templates: ReadonlyMap<string, readonly [key: string, text: string]>,
): Rewrite[] {
  const outcomes = new Map<string, Outcome>();
  const chain: string[] = [];
  const problems = createProblems(merged, syntax, chain);
  let total = 0;
  let overflow: Error | undefined;

  function plainOutcome(key: string): Outcome {
    let outcome = outcomes.get(foldKey(key));
    if (outcome) return outcome;
    try {
      // `get` also answers to a key's old name, which here could be the very template that is being expanded.
      const exists = merged.getSection(key).getNode() !== undefined;
      outcome = { value: exists ? merged.get(key) : undefined, secret: merged.isSecret(key) };
    } catch (error) {
      // An earlier transform, such as decryption, could give this key no value.
      outcome = { key, error: error as Error };
    }
    outcomes.set(foldKey(key), outcome);
    return outcome;
  }

  function* expand(key: string, text: string): Expansion<Rewrite> {
    const template = syntax.parse(text);
    if (template instanceof Malformed) return { key, error: problems.malformed(template) };
    const masked = holdsSecret(merged, key, template);
    const inputs = new Map<string, string>();
    let value = "";
    let secret = merged.isSecret(key);

    function* append(parts: Template): Expansion<Error | undefined> {
      for (const part of parts) {
        if (typeof part === "string") value += part;
        else {
          const name = keyNamed(merged, part.name, key);
          const input = yield name;
          if (input.error) return input.error;
          const mayName = !masked || input.value !== undefined || standsAlone(text, part);
          if (mayName) inputs.set(foldKey(name), name);
          secret ||= !!input.secret;
          if (!input.value && part.fallback) {
            const error = yield* append(part.fallback);
            if (error) return error;
          } else if (input.value !== undefined) value += input.value;
          else
            return mayName ? problems.missing(name, masked || looksSecret(key)) : problems.missingInSecret(part.start);
        }
        if (value.length > MAX_VALUE_LENGTH) return problems.tooLarge("1 MiB for an interpolated value");
      }
      return undefined;
    }

    const error = yield* append(template);
    if (error) return { key, error };
    total += value.length;
    if (total > MAX_TOTAL_LENGTH) {
      overflow ??= problems.tooLarge("32 MiB for all interpolated values together");
      return { key, error: overflow };
    }
    secret ||= masked || looksSecret(key, value);
    return { key, value, secret, template: { text, secret: masked, inputs: [...inputs.values()] } };
  }

  const running: Expansion<Rewrite>[] = [];
  const started = new Set<string>();

  /** The outcome of a key, or `undefined` after starting the expansion that will give it. */
  function request(name: string): Outcome | undefined {
    const folded = foldKey(name);
    const entry = templates.get(folded);
    if (!entry) return plainOutcome(name);
    const [key, text] = entry;
    if (started.has(folded)) return outcomes.get(folded) ?? { key, error: problems.cycle(key) };
    started.add(folded);
    chain.push(key);
    running.push(expand(key, text));
    return undefined;
  }

  return Array.from(templates.values(), ([key]) => {
    let outcome = request(key);
    for (let expansion = running.at(-1); expansion; expansion = running.at(-1)) {
      const step = expansion.next(outcome as Outcome);
      outcome = step.done ? step.value : request(step.value);
      if (!step.done) continue;
      running.pop();
      outcomes.set(foldKey(chain.pop() as string), step.value);
    }
    return outcome as Rewrite;
  });
}
