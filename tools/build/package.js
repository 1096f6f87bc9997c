// Builds the package in the working directory. Each entry becomes one file, because Node's
// start-up cost grows with the number of modules it has to resolve.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const targets = JSON.stringify([manifest.exports, manifest.imports]);
const entries = new Set([...targets.matchAll(/dist\/([\w-]+)\.js/g)].map(([, name]) => `src/${name}.ts`));

buildSync({
  entryPoints: [...entries, ...process.argv.slice(2)],
  outdir: "dist",
  bundle: true,
  packages: "external",
  external: Object.keys(manifest.imports ?? {}),
  format: "esm",
  platform: "neutral",
  target: "node20.19",
  logLevel: "warning",
});

const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
execFileSync(process.execPath, [join(typescript, "bin/tsc"), "--emitDeclarationOnly", "--noCheck"], {
  stdio: "inherit",
});
