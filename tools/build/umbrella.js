// Builds the one package, `confstack`, that `npm install git+…` gives: every library as a subpath, and the command.
// npm runs this as `prepare` in a bare clone, so it can use neither pnpm nor turbo.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle, listPackages, REPOSITORY, tsc } from "./compile.js";

// pnpm runs `prepare` at every install of the workspace, which has no use for it.
if (process.env.npm_config_user_agent?.startsWith("pnpm/")) process.exit(0);

const dist = join(REPOSITORY, "dist");
const types = join(dist, ".types");
const libraries = listPackages().filter(({ manifest }) => !manifest.bin);
rmSync(dist, { recursive: true, force: true });
mkdirSync(types, { recursive: true });

const compilerOptions = {
  rootDir: join(REPOSITORY, "packages"),
  outDir: types,
  paths: {
    "@confstack/azure-key-vault/internal": [join(REPOSITORY, "packages/azure-key-vault/src/internal.ts")],
    "@confstack/*": [join(REPOSITORY, "packages/*/src/index.ts")],
  },
};
const include = libraries.map(({ directory }) => join(directory, "src"));
writeFileSync(
  join(types, "tsconfig.json"),
  JSON.stringify({ extends: join(REPOSITORY, "tsconfig.base.json"), compilerOptions, include }),
);
tsc(["--project", types, "--emitDeclarationOnly", "--noCheck"]);

for (const { name, directory } of libraries) {
  await bundle(directory, join(dist, name));
  cpSync(join(types, name, "src"), join(dist, name), { recursive: true });
}
rmSync(types, { recursive: true });
await bundle(join(REPOSITORY, "packages/cli"), dist);
writeFileSync(join(dist, "confstack.js"), '#!/usr/bin/env node\nimport "./main.js";\n', { mode: 0o755 });

// A package may import itself by name, so the libraries still share one core.
for (const file of readdirSync(dist, { recursive: true }).filter((name) => /\.[jt]s$/.test(name))) {
  const path = join(dist, file);
  writeFileSync(path, readFileSync(path, "utf8").replace(/(?<=from |import\()"@confstack\//g, '"confstack/'));
}
