import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";

/** @typedef {"answers" | "bindings"} Recording .NET's keys for the providers' cases, and its values for the binder's. */
/** @typedef {{ name: string, layers: unknown, [part: string]: unknown }} RecordedCase */

/** @param {Recording} recording */
const fileOf = (recording) => new URL(`../recording/${recording}.json`, import.meta.url);

/**
 * Ties an answer to the input that it was recorded for, so that an edited case cannot pass on an old answer.
 * @param {RecordedCase} testCase
 */
export function fingerprint({ layers, set, reloadWith, entries, binding, options }) {
  const input = [layers, set, reloadWith, entries, ...[binding, options].filter(Boolean)];
  return createHash("sha256").update(JSON.stringify(input)).digest("hex").slice(0, 8);
}

/** @param {Recording} recording */
export const readRecording = (recording = "answers") => JSON.parse(readFileSync(fileOf(recording), "utf8"));

/**
 * One line a case: its name, its fingerprint and .NET's answer.
 * @param {Recording} recording
 * @param {string} version
 * @param {RecordedCase[]} cases
 * @param {unknown[]} answers
 */
export function writeRecording(recording, version, cases, answers) {
  const lines = cases.map(
    (testCase, index) => `${JSON.stringify(testCase.name)}:${JSON.stringify([fingerprint(testCase), answers[index]])}`,
  );
  writeFileSync(fileOf(recording), `{"version":${JSON.stringify(version)},"answers":{\n${lines.join(",\n")}\n}}\n`);
}
