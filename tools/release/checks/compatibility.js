import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "../../build/compile.js";

/**
 * Every "yes" in the manual's table must be one that a check claims to prove, and the other way round.
 * @param {Record<string, { proves?: string[] }>} checks
 */
export function compatibilityTable(checks) {
  const page = readFileSync(join(REPOSITORY, "docs/compatibility.md"), "utf8");
  const rows = (page.match(/^\|.*\|$/gm) ?? []).map((row) => row.split("|").map((cell) => cell.trim()));
  const [header, , ...body] = rows;
  const [tool, works, check] = ["Tool", "Works", "Check"].map((title) => header.indexOf(title));
  for (const row of body) assert.match(row[works], /^(yes|no|untested)$/, `${row[tool]}: "${row[works]}" is no answer`);

  const promised = body.filter((row) => row[works] === "yes").map((row) => `${row[tool]}, by ${row[check]}`);
  const proved = Object.entries(checks).flatMap(([name, { proves = [] }]) =>
    proves.map((what) => `${what}, by \`${name}\``),
  );
  assert.deepEqual(promised.sort(), proved.sort());
}
