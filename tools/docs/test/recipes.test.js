import { mkdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { tempDir } from "@confstack/testing";
import { expect, test } from "vitest";
import { REPOSITORY } from "../../build/compile.js";
import { PROGRAMS } from "../../secrets/programs.js";
import { follow } from "./follow.js";
import { linkConfstack, linkThirdParties } from "./project.js";

/** On these pages, each section that has a `console` block is followed in an empty project. */
const PAGES = ["recipes.md", "feature-flags.md", "docker-and-kubernetes.md", "vault-and-sops.md"];

const recipes = PAGES.flatMap((page) =>
  readFileSync(join(REPOSITORY, "docs", page), "utf8")
    .split(/^## /m)
    .filter((text) => text.includes("```console"))
    .map((text) => ({ page, title: text.slice(0, text.indexOf("\n")), text })),
);

test("each page of recipes has one to follow", () => {
  expect([...new Set(recipes.map(({ page }) => page))]).toEqual(PAGES);
});

for (const { page, title, text } of recipes) {
  test.skipIf(!PROGRAMS && /^\$ sops /m.test(text))(`${page}: "${title}" prints what it shows`, async () => {
    const home = tempDir();
    linkThirdParties(home);
    linkConfstack(home);
    const project = join(home, "shop");
    mkdirSync(project);
    const folders = [join(home, "node_modules/.bin"), dirname(process.execPath), PROGRAMS ?? [], process.env.PATH];
    const PATH = folders.flat().join(delimiter);
    await follow(text, project, { PATH, HOME: home, NO_COLOR: "1", SOPS_DISABLE_VERSION_CHECK: "1" });
  });
}
