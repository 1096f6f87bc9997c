import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { flagCases } from "../cases/flags.js";
import { askFlags } from "../src/flags/confstack.js";

const { cases } = JSON.parse(readFileSync(new URL("../recording/flags.json", import.meta.url), "utf8"));

test("the recording has every written case (if not, run the flags script with --record)", () => {
  expect(cases.filter(({ name }) => name).map(({ answer, ...testCase }) => testCase)).toEqual(flagCases);
});

for (const [index, { answer, ...testCase }] of cases.entries()) {
  test(testCase.name ?? `generated flag ${index}`, () => expect(askFlags(testCase)).toBe(answer));
}
