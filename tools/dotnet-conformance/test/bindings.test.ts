import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { boundCases } from "../cases/binding/index.js";
import { askBinder } from "../src/binding.js";
import { fingerprint, readRecording } from "../src/recording.js";

const { answers } = readRecording("bindings");
const page = readFileSync(new URL("../../../docs/coming-from-dotnet.md", import.meta.url), "utf8");

/** The topics of the tables in one section of the page. */
function rowsUnder(heading) {
  const level = heading.indexOf(" ");
  const section = page.slice(page.indexOf(`\n${heading}\n`)).split(new RegExp(`\n#{1,${level}} `))[1];
  return Array.from(section.matchAll(/^\| (.+?) \|/gm), ([, topic]) => topic).filter(
    (row) => !/^(Topic|---)$/.test(row),
  );
}

const theirAnswer = ({ name }) => answers[name][1];

test("the recording is of exactly these cases (if not, run the record script)", () => {
  const recorded = Object.entries(answers).map(([name, [input]]) => [name, input]);
  expect(recorded).toEqual(boundCases.map((testCase) => [testCase.name, fingerprint(testCase)]));
});

test("the page gives the number of cases of each outcome", () => {
  const differing = boundCases.filter(({ row }) => row).length;
  const refused = boundCases.filter((testCase) => !testCase.row && theirAnswer(testCase).error).length;
  const counts = [boundCases.length, boundCases.length - differing - refused, refused, differing, 0];
  expect(page).toContain(`\n| Recorded bindings and options | ${counts.join(" | ")} |\n`);
});

test("every row about the binder or options is shown by a case", () => {
  const shown = new Set(boundCases.map(({ row }) => row));
  const rows = ["### Single values", "### Lists, dictionaries and objects", "### Classes", "### Options"].flatMap(
    rowsUnder,
  );
  expect(rows.length).toBeGreaterThan(30);
  expect(rows.filter((row) => !shown.has(row))).toEqual([]);
});

const rows = rowsUnder("## Differences");

for (const testCase of boundCases) {
  test(testCase.name, () => {
    const ours = askBinder(testCase);
    const theirs = theirAnswer(testCase);
    const expected = theirs.error ? { error: "BINDING_FAILED" } : theirs;
    if (testCase.row) {
      expect(rows).toContain(testCase.row);
      expect(ours).toEqual(testCase.ours);
      expect(isDeepStrictEqual(ours, expected), "the case no longer differs").toBe(false);
    } else {
      expect(ours).toEqual(expected);
    }
  });
}
