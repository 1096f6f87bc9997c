import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { cases } from "../cases/index.js";
import { agree, askConfstack } from "../src/confstack.js";
import { fingerprint, readRecording } from "../src/recording.js";
import { REWRITES } from "../src/rewrites.js";

const { answers } = readRecording();
const page = readFileSync(new URL("../../../docs/coming-from-dotnet.md", import.meta.url), "utf8");
const differences = page.split(/^## /m).find((section) => section.startsWith("Differences"));
const rows = Array.from(differences.matchAll(/^\| (.+?) \|/gm), ([, topic]) => topic);

test("the recording is of exactly these cases (if not, run the record script)", () => {
  const recorded = Object.entries(answers).map(([name, [input]]) => [name, input]);
  expect(recorded).toEqual(cases.map((testCase) => [testCase.name, fingerprint(testCase)]));
});

test("the page gives the number of cases, and has every row that the live comparison rewrites by", () => {
  const differing = cases.filter(({ row }) => row).length;
  expect(page).toMatch(new RegExp(`^\\| Recorded cases \\| ${cases.length} \\|.* \\| ${differing} \\| 0 \\|$`, "m"));
  expect(rows).toEqual(expect.arrayContaining(Object.keys(REWRITES)));
});

for (const testCase of cases) {
  test(testCase.name, () => {
    const { answer } = askConfstack(testCase);
    const theirs = answers[testCase.name][1];
    if (testCase.row) {
      expect(rows).toContain(testCase.row);
      expect(answer).toEqual(testCase.ours);
      expect(agree(answer, theirs), "the case no longer differs").toBe(false);
    } else {
      expect(answer).toEqual(theirs.error ? { error: expect.any(String) } : theirs);
    }
  });
}
