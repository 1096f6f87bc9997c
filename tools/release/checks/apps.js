import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../shell.js";

/** @type {(cwd: string, script: string) => Promise<void>} */
export async function checkFilesApp(cwd, script) {
  assert.equal(await run(cwd, ["node", script]), "Round=3 (settings.json:1)\n");
}

/** @type {(cwd: string, script: string) => Promise<void>} */
export async function checkLayersApp(cwd, script) {
  const printed = await run(cwd, ["node", script, "--C", "argument"]);
  assert.deepEqual(JSON.parse(printed), { A: "file", B: "variable", C: "argument", D: "ini" });
}

/** @param {string} project */
export async function checkCommand(project) {
  writeFileSync(join(project, "extra.yml"), "Smtp:\n  Port: 025\n");
  /** @param {string[]} args */
  const confstack = (...args) => run(project, [join(project, "node_modules/.bin/confstack"), ...args]);
  assert.equal(await confstack("get", "smtp:port", "--file", "extra.yml"), "025\n");
  assert.match(await confstack("--version"), /\d+\.\d+\.\d+/);
}

/**
 * `import` and `require` must give the same module, with something in it.
 * @param {string} project
 * @param {string[]} specifiers
 */
export async function checkLoads(project, specifiers) {
  const script = `
    (async () => {
      for (const specifier of process.argv.slice(1)) {
        const required = require(specifier);
        const imported = await import(specifier);
        const names = Object.keys(imported);
        if (!names.length || names.some((name) => imported[name] !== required[name])) console.log(specifier);
      }
      console.log("done");
    })();`;
  assert.equal(await run(project, ["node", "--input-type=commonjs", "-e", script, ...specifiers]), "done\n");
}
