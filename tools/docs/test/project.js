// A folder in which the manual's samples find what they import.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { writeFiles } from "@confstack/testing";
import { listLibraries, listPackages, REPOSITORY, readManifest } from "../../build/compile.js";

function link(target, project, name) {
  const path = join(project, "node_modules", name);
  if (existsSync(path)) return;
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

/** A sample may import whatever a package or an example develops with. */
export function linkThirdParties(project) {
  const examples = readdirSync(join(REPOSITORY, "examples")).map((name) => join(REPOSITORY, "examples", name));
  const packages = listPackages().map(({ directory }) => directory);
  for (const folder of [REPOSITORY, ...packages, ...examples]) {
    const { dependencies, devDependencies } = readManifest(folder);
    for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
      if (!/^@?confstack\b/.test(name)) link(join(folder, "node_modules", name), project, name);
    }
  }
}

/** Stands in for the one package, which is slow to build, by forwarding to the built packages. */
export function linkConfstack(project) {
  const frontDoor = readFileSync(join(REPOSITORY, "tools/build/front-door.ts"), "utf8");
  const files = {
    "package.json": JSON.stringify({ type: "module", exports: { ".": "./index.js", "./*": "./*.js" } }),
    "index.js": frontDoor.replace(/\btype \w+,?/g, ""),
  };
  for (const { name, directory, manifest } of listLibraries()) {
    link(directory, project, manifest.name);
    files[`${name}.js`] = `export * from "${manifest.name}";`;
  }
  writeFiles(join(project, "node_modules/confstack"), files);
  link(join(REPOSITORY, "packages/cli/bin/confstack.js"), project, ".bin/confstack");
}
