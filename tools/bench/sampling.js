import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { median } from "./timing.js";

const here = (path) => join(import.meta.dirname, path);

// Extra certificates can add more to every Node start than any contender does.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function runJson(command, args) {
  const start = performance.now();
  const output = execFileSync(command, args, { encoding: "utf8", env });
  return { wall: performance.now() - start, ...JSON.parse(output) };
}

/** Makes the functions that each take one sample in a new process. `dotnet` gives nothing where there is no SDK. */
export function createSamplers(root) {
  let hasDotnet;
  const buildDotnet = () => {
    if (spawnSync("dotnet", ["--version"]).status !== 0) return false;
    execFileSync("dotnet", [
      "build",
      here("dotnet"),
      "-c",
      "Release",
      "-o",
      join(root, "dotnet"),
      "--disable-build-servers",
    ]);
    return true;
  };
  return {
    node: (module, name, options) => () =>
      runJson(process.execPath, [
        "--expose-gc",
        here("run-measure.js"),
        module,
        name,
        JSON.stringify({ root, ...options }),
      ]),
    coldStart: (contender) => () => runJson(process.execPath, [here("cold-start.js"), contender, join(root, "small")]),
    dotnet(name, ...rest) {
      hasDotnet ??= buildDotnet();
      return hasDotnet ? () => runJson("dotnet", [join(root, "dotnet/Bench.dll"), name, root, ...rest]) : undefined;
    },
  };
}

/** Takes the samples in turn, round after round, so that a noisy moment falls on everyone. */
export function sample(rounds, samplers) {
  const present = Object.entries(samplers).filter(([, sampler]) => sampler);
  const taken = Array.from({ length: rounds }, () => present.map(([, sampler]) => sampler()));
  const summarise = (values) => ({ median: median(values), low: Math.min(...values), high: Math.max(...values) });
  const fieldsOf = (index) =>
    Object.keys(taken[0][index]).map((field) => [field, summarise(taken.map((round) => round[index][field]))]);
  return Object.fromEntries(present.map(([label], index) => [label, Object.fromEntries(fieldsOf(index))]));
}
