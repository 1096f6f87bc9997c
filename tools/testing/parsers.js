import fc from "fast-check";
import { expect } from "vitest";
import { thrownBy } from "./index.js";

/** @import { Config } from "./index.js" */

/**
 * Checks a property, the same way on every run unless FUZZ_SEED or FUZZ_RUNS says otherwise.
 * @template Values
 * @param {fc.IProperty<Values>} property
 */
export function fuzz(property, runs = 1000) {
  fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? runs) });
}

/** @param {Config} config */
function expectLocated(config) {
  for (const [key, value] of config.entries()) {
    if (value !== undefined) expect(config.explain(key)?.location?.line).toBeGreaterThan(0);
  }
}

/**
 * Splices the pieces into the sample at random. Each text must give an error with a line,
 * or a configuration that passes `check(config, text)`: by default, that every value has a line.
 * @param {{ sample: string, pieces: string[], load(text: string): Config, check?(config: Config, text: string): void }} options
 */
export function fuzzDamagedText({ sample, pieces, load, check = expectLocated }) {
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(12), fc.constantFrom("", ...pieces));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
    const text = edits.reduce((old, [at, cut, added]) => old.slice(0, at) + added + old.slice(at + cut), sample);
    let config;
    try {
      config = load(text);
    } catch (error) {
      const code = expect.stringMatching(/^(PARSE_ERROR|DUPLICATE_KEY)$/);
      expect(error).toMatchObject({ code, location: { line: expect.toSatisfy((line) => line > 0) } });
      return;
    }
    check(config, text);
  });
  fuzz(property, 2000);
}

/**
 * Expects an error on line 2 that names its cause, and does not quote the secret "hunter2".
 * @param {() => unknown} action
 * @param {string} code
 * @param {string} cause
 */
export function expectRefusal(action, code, cause) {
  const error = thrownBy(action);
  expect(error).toMatchObject({ code, location: { line: 2 }, message: expect.stringContaining(cause) });
  expect(`${error.message} ${error.cause}`).not.toContain("hunter2");
}

/**
 * The type that each top-level value had in its source.
 * @param {Config} config
 */
export function nodeTypes(config) {
  return Object.fromEntries((config.getNode()?.children() ?? []).map(({ key, type }) => [key, type]));
}
