import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";

const FILE = new URL("../recording/answers.json", import.meta.url);

/** Ties an answer to the input that it was recorded for, so that an edited case cannot pass on an old answer. */
export const fingerprint = ({ layers, set, reloadWith, entries }) =>
  createHash("sha256")
    .update(JSON.stringify([layers, set, reloadWith, entries]))
    .digest("hex")
    .slice(0, 8);

export const readRecording = () => JSON.parse(readFileSync(FILE, "utf8"));

/** One line a case: its name, its fingerprint and .NET's answer. */
export function writeRecording(version, cases, answers) {
  const lines = cases.map(
    (testCase, index) => `${JSON.stringify(testCase.name)}:${JSON.stringify([fingerprint(testCase), answers[index]])}`,
  );
  writeFileSync(FILE, `{"version":${JSON.stringify(version)},"answers":{\n${lines.join(",\n")}\n}}\n`);
}
