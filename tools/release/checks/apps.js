import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../shell.js";

/** Copies an app into a project. `scope` is `confstack/` where the libraries are subpaths of one package. */
export function copyApp(name, project, scope = "@confstack/") {
  const text = readFileSync(join(import.meta.dirname, "../apps", name), "utf8");
  writeFileSync(join(project, name), text.replaceAll("@confstack/", scope));
  return join(project, name);
}

export async function checkFilesApp(cwd, script) {
  assert.equal(await run(cwd, ["node", script]), "Round=3 (settings.json:1)\n");
}

export async function checkLayersApp(cwd, script) {
  const printed = await run(cwd, ["node", script, "--C", "argument"]);
  assert.deepEqual(JSON.parse(printed), { A: "file", B: "variable", C: "argument", D: "ini" });
}

export async function checkCommand(project) {
  writeFileSync(join(project, "extra.yml"), "Smtp:\n  Port: 025\n");
  const confstack = (...args) => run(project, [join(project, "node_modules/.bin/confstack"), ...args]);
  assert.equal(await confstack("get", "smtp:port", "--file", "extra.yml"), "025\n");
  assert.match(await confstack("--version"), /\d+\.\d+\.\d+/);
}

/** `import` and `require` must give the same module, with something in it. */
export async function checkLoads(project, specifier) {
  const script = `
    const required = require(process.argv[1]);
    import(process.argv[1]).then((imported) => {
      const names = Object.keys(imported);
      console.log(String(names.length > 0 && names.every((name) => imported[name] === required[name])));
    });`;
  assert.equal(await run(project, ["node", "--input-type=commonjs", "-e", script, specifier]), "true\n", specifier);
}
