import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { median } from "./timing.js";

/**
 * @typedef {() => Record<string, number>} Sampler Takes one sample, in a new process.
 * @typedef {{ median: number, low: number, high: number }} Summary
 * @typedef {Record<string, Record<string, Summary>>} Results By contender, then by field.
 */

/** @param {string} path */
const here = (path) => join(import.meta.dirname, path);

// Extra certificates can add more to every Node start than any contender does.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** @type {(command: string, args: string[]) => Sampler} */
const samplerOf = (command, args) => () => {
  const start = performance.now();
  const output = execFileSync(command, args, { encoding: "utf8", env });
  return { wall: performance.now() - start, ...JSON.parse(output) };
};

/** @param {number[]} values */
const summarise = (values) => ({ median: median(values), low: Math.min(...values), high: Math.max(...values) });

/**
 * @param {string} root The folder of the fixtures.
 * @param {number} [chosenRounds] In place of each suite's own number.
 */
export function createSamplers(root, chosenRounds) {
  /** @type {boolean | undefined} */
  let hasDotnet;
  function buildDotnet() {
    if (spawnSync("dotnet", ["--version"]).status !== 0) return false;
    const output = join(root, "dotnet");
    execFileSync("dotnet", ["build", here("dotnet"), "-c", "Release", "-o", output, "--disable-build-servers"]);
    return true;
  }

  /** @type {(script: string, folder: string) => (contender: string) => Sampler} */
  const starting = (script, folder) => (contender) =>
    samplerOf(process.execPath, [join(root, "app", script), contender, join(root, folder)]);

  return {
    /** @type {(module: string, name: string, options?: object, flags?: string[]) => Sampler} */
    node: (module, name, options, flags = []) =>
      samplerOf(process.execPath, [
        ...flags,
        "--expose-gc",
        here("run-measure.js"),
        module,
        name,
        JSON.stringify({ root, ...options }),
      ]),
    coldStart: starting("cold-start.js", "small"),
    typedStart: starting("typed-start.js", "dotenv"),
    plainStart: starting("typed-start.js", "plain"),

    /**
     * Gives nothing where there is no SDK.
     * @type {(name: string, ...rest: string[]) => Sampler | undefined}
     */
    dotnet(name, ...rest) {
      hasDotnet ??= buildDotnet();
      return hasDotnet ? samplerOf("dotnet", [join(root, "dotnet/Bench.dll"), name, root, ...rest]) : undefined;
    },

    /**
     * Takes the samples in turn, round after round, so that a noisy moment falls on everyone.
     * @type {(rounds: number, samplers: Record<string, Sampler | undefined>) => Results}
     */
    sample(rounds, samplers) {
      const present = Object.entries(samplers).flatMap(([label, take]) => (take ? { label, take } : []));
      const taken = Array.from({ length: chosenRounds ?? rounds }, () => present.map(({ take }) => take()));
      /** @param {number} index */
      const fieldsOf = (index) =>
        Object.keys(taken[0][index]).map((field) => [field, summarise(taken.map((round) => round[index][field]))]);
      return Object.fromEntries(present.map(({ label }, index) => [label, Object.fromEntries(fieldsOf(index))]));
    },
  };
}
