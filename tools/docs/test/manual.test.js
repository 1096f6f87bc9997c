import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { tempDir } from "@confstack/testing";
import { expect, test } from "vitest";
import { listPackages, REPOSITORY, tsc } from "../../build/compile.js";
import { linkThirdParties } from "./project.js";

const packages = listPackages();
const read = (page) => readFileSync(join(REPOSITORY, page), "utf8");
const docs = readdirSync(join(REPOSITORY, "docs")).map((name) => `docs/${name}`);
const readmes = [...packages.map(({ name }) => `packages/${name}`), "tools/soak", "tools/fleet-bench"];
const pages = ["README.md", "CONTRIBUTING.md", ...docs, ...readmes.map((folder) => `${folder}/README.md`)];
const withoutCode = (text) => text.replace(/^```[\s\S]*?^```/gm, "");

test("every TypeScript sample compiles", { timeout: 120_000 }, () => {
  const samples = pages.flatMap((page) =>
    Array.from(read(page).matchAll(/^```(?:ts|typescript)\n([\s\S]*?)^```/gm), ([, code], index) => [
      `${page.replaceAll("/", "_")}.${index + 1}.mts`,
      code,
    ]),
  );
  expect(samples.length).toBeGreaterThan(packages.length);
  const directory = tempDir(Object.fromEntries(samples));
  const paths = {
    "@confstack/*": [join(REPOSITORY, "packages/*/dist/index.d.ts")],
    "confstack/*": [join(REPOSITORY, "packages/*/dist/index.d.ts")],
    confstack: [join(REPOSITORY, "tools/build/front-door.ts")],
  };
  linkThirdParties(directory);
  const compilerOptions = {
    module: "nodenext",
    target: "es2023",
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    types: ["node"],
    paths,
  };
  writeFileSync(join(directory, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  let errors = "";
  try {
    tsc(["--pretty", "false"], { cwd: directory, stdio: "pipe", encoding: "utf8" });
  } catch (error) {
    errors = error.stdout || error.message;
  }
  expect(errors).toBe("");
});

test("every relative link leads to a file and a heading that exist", () => {
  const anchorsOf = (page) =>
    Array.from(withoutCode(read(page)).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    Array.from(withoutCode(read(page)).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g))
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(REPOSITORY, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("the README lists every package and every page", () => {
  const targets = [...docs, ...packages.map(({ name }) => `packages/${name}`)];
  expect(targets.filter((target) => !read("README.md").includes(`(${target})`))).toEqual([]);
});

test("every code of an error or a warning is in a table of codes", () => {
  const sources = packages.flatMap(({ name, directory }) =>
    readdirSync(join(directory, "src"), { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .map((file) => read(`packages/${name}/src/${file}`)),
  );
  const before = String.raw`(Error|fail|failure|refuse|errorAt|warn|warning|report)\([^"()]*|problemAt\([^"]*|code(:| =) `;
  const codes = new Set(
    sources.join("").match(new RegExp(`(?<=(${before})")(?!ETIMEDOUT|ECONNRESET)[A-Z][A-Z_]+(?=")`, "g")),
  );
  expect(codes.size).toBeGreaterThan(25);
  // The warnings of `confstack check` and of feature flags are listed with those.
  const tables = ["docs/errors.md", "docs/cli.md", "packages/feature-flags/README.md"].map(read).join("");
  const listed = tables.match(/^\| `[^|]+/gm).join("");
  expect([...codes].filter((code) => !listed.includes(`\`${code}\``))).toEqual([]);
});
