/** @import { Answer, Case, Entry, Layer } from "../src/types.js" */

/** @type {(testCase: Layer | Layer[] | Case) => Case} */
export const asCase = (testCase) => ("layers" in testCase ? testCase : { layers: [testCase].flat() });

/**
 * A case that differs by a row of docs/coming-from-dotnet.md.
 * @param {string} row
 * @param {Layer | Layer[] | Case} testCase
 * @param {string | Record<string, string | null> | Answer} ours An error code, or keys and values in order.
 * @returns {Case}
 */
export function differs(row, testCase, ours) {
  if (typeof ours === "string") return { ...asCase(testCase), row, ours: { error: ours } };
  const answer = "kept" in ours || Array.isArray(ours) ? ours : Object.entries(ours);
  return { ...asCase(testCase), row, ours: /** @type {Answer} */ (answer) };
}
