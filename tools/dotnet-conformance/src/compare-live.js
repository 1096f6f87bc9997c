import { readdirSync, readFileSync } from "node:fs";
import { extname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { printable } from "@confstack/core";
import { compare } from "./compare.js";
import { startDotnet } from "./dotnet.js";
import { generateCases } from "./generate.js";
import { file } from "./layers.js";

/** @import { Answer, NamedCase } from "./types.js" */

/** @type {Record<string, "json" | "xml" | "ini">} */
const KINDS = { ".json": "json", ".xml": "xml", ".config": "xml", ".ini": "ini" };

/**
 * @param {string} folder
 * @returns {NamedCase[]}
 */
function casesInFolder(folder) {
  // pnpm runs a script in its package's folder, and says in INIT_CWD where it was called from.
  const found = readdirSync(resolve(process.env.INIT_CWD ?? ".", folder), { recursive: true, withFileTypes: true });
  return found.flatMap((entry) => {
    const path = join(entry.parentPath, entry.name);
    const kind = entry.isFile() && KINDS[extname(path).toLowerCase()];
    return kind ? { name: path, layers: [file(kind, readFileSync(path))], isPrivate: true } : [];
  });
}

/**
 * A real file may hold secrets, so only the keys that differ are shown.
 * @param {{ testCase: NamedCase, ours: { answer: Answer }, theirs: Answer }} result
 */
function describeMismatch({ testCase, ours, theirs }) {
  /** @type {(answer: Answer, other: Answer) => unknown} */
  const only = (answer, other) => {
    if (!Array.isArray(answer)) return answer;
    const shared = new Set(Array.isArray(other) ? other.map((entry) => JSON.stringify(entry)) : []);
    return answer.filter((entry) => !shared.has(JSON.stringify(entry))).map(([key]) => key);
  };
  const shown = testCase.isPrivate
    ? { confstack: only(ours.answer, theirs), dotnet: only(theirs, ours.answer) }
    : { layers: testCase.layers, confstack: ours.answer, dotnet: theirs };
  const lines = Object.entries(shown).map(([label, value]) => `  ${label}: ${JSON.stringify(value)}`);
  return [`Mismatch: ${testCase.name}`, ...lines].map(printable).join("\n");
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: "string", default: "10000" }, seed: { type: "string", default: "1" } },
});
const [count, seed] = [Number(values.count), Number(values.seed)];
if (!Number.isInteger(count) || !Number.isInteger(seed)) throw new Error("--count and --seed take integers.");
const cases = positionals.length ? positionals.flatMap(casesInFolder) : generateCases(count, seed);
if (!cases.length) throw new Error(`Nothing to compare. Files must end in ${Object.keys(KINDS).join(", ")}.`);

const { version, ask } = startDotnet();
const results = compare(cases, ask);
const mismatches = results.filter(({ rows }) => !rows);
const same = results.filter(({ rows }) => rows?.length === 0);
const refused = same.filter(({ theirs }) => "error" in theirs).length;
const rows = results.flatMap((result) => result.rows ?? []);

for (const mismatch of mismatches) console.log(describeMismatch(mismatch));
console.log(`${results.length} cases against ${version}`);
console.log(`${same.length - refused} with the same keys, values and order`);
console.log(`${refused} refused by both`);
console.log(`${results.length - same.length - mismatches.length} that differ only by rows of the table`);
for (const row of new Set(rows.toSorted())) console.log(`  ${rows.filter((other) => other === row).length} ${row}`);
console.log(`${mismatches.length} mismatches`);
process.exitCode = mismatches.length ? 1 : 0;
