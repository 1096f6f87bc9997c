import { expect, test } from "vitest";
import { randomProject } from "./random-project.js";
import { project } from "./run.js";

// INIT_RUNS=500 tries more projects. The seeds named here have variables that reach into another setting.
const runs = Number(process.env.INIT_RUNS ?? 3);
const seeds = new Set([97, 148, 188, 300, 374, 1876, ...Array.from({ length: runs }, (_, index) => index + 1)]);

test.each([...seeds])("check passes after init, and every key is read: seed %i", async (seed) => {
  const files = randomProject(seed);
  const { run } = project(files);
  expect(await run("init")).toMatchObject({ status: 0 });
  const { errors, warnings } = JSON.parse((await run("check --all-environments --format json")).stdout);
  expect([...errors, ...warnings.filter(({ code }) => !code.endsWith("SECRET"))], JSON.stringify(files)).toEqual([]);
});
