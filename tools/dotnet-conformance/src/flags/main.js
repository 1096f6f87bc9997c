// Usage: flags [--count N] [--seed N] [--record]. Compares feature flags with Microsoft.FeatureManagement.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { printable } from "@confstack/core";
import { flagCases } from "../../cases/flags.js";
import { startDotnet } from "../dotnet.js";
import { askFlags } from "./confstack.js";
import { generateFlagCases } from "./generate.js";
import { PROBES } from "./probes.js";

const RECORDED = 100;

const { values } = parseArgs({
  options: {
    count: { type: "string", default: "5000" },
    seed: { type: "string", default: "1" },
    record: { type: "boolean" },
  },
});
const [count, seed] = [values.record ? RECORDED : Number(values.count), Number(values.seed)];
if (!Number.isInteger(count) || !Number.isInteger(seed)) throw new Error("--count and --seed take integers.");

// confstack reads a date without a zone as UTC, and .NET as the machine's time.
const { version, ask } = startDotnet({ folder: "flags-oracle", assembly: "FlagsOracle", zone: "UTC" });
const cases = [...flagCases, ...generateFlagCases(count, seed)];
/** @type {string[]} */
const answers = ask(cases.map((testCase) => ({ ...testCase, probes: PROBES })));

if (values.record) {
  const lines = cases.map((testCase, index) => JSON.stringify({ ...testCase, answer: answers[index] }));
  const text = `{"version":${JSON.stringify(version)},"cases":[\n${lines.join(",\n")}\n]}\n`;
  writeFileSync(new URL("../../recording/flags.json", import.meta.url), text);
}

let mismatches = 0;
for (const [index, testCase] of cases.entries()) {
  const [ours, theirs] = [askFlags(testCase), answers[index]];
  if (ours === theirs) continue;
  mismatches++;
  const lines = [`Mismatch: ${JSON.stringify(testCase)}`, `  confstack: ${ours}`, `  dotnet:    ${theirs}`];
  console.log(lines.map(printable).join("\n"));
}
console.log(`${cases.length} cases, each for ${PROBES.length} users and times, against ${version}`);
console.log(`${answers.filter((answer) => new Set(answer.split(/(?=[01])/)).size > 1).length} whose answer varies`);
console.log(`${answers.filter((answer) => answer === "refused").length} refused by .NET`);
console.log(`${mismatches} mismatches`);
process.exitCode = mismatches ? 1 : 0;
