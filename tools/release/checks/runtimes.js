import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { emptyProject, run } from "../shell.js";
import { copyApp } from "../workshop.js";
import { checkLayersApp } from "./apps.js";

/** @typedef {import("../workshop.js").Workshop} Workshop */

const OFFLINE = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

/**
 * The two apps that every runtime and bundle must run, each with what it prints.
 * @param {import("../workshop.js").Project} project
 */
function copyApps(project) {
  copyApp(project, "scenarios.js");
  copyApp(project, "required.cjs");
  return [
    [copyApp(project, "run-scenarios.js"), "passed\n"],
    [copyApp(project, "one-core.js"), "one\n"],
  ];
}

/**
 * @param {string} specifier The runtime's npm package.
 * @param {string[]} commandLine
 * @returns {(workshop: Workshop) => Promise<void>}
 */
export const runtime =
  (specifier, [command, ...flags]) =>
  ({ inEachInstall }) =>
    inEachInstall({ name: specifier, tools: [specifier] }, async (project) => {
      const executable = join(project.directory, "node_modules/.bin", command);
      for (const [app, expected] of copyApps(project)) {
        assert.equal(await run(project.directory, [executable, ...flags, app], OFFLINE, 90), expected, app);
      }
    });

/** The Worker can reach no address, and `workerd test` listens on none. */
const WORKERD_CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [
  (name = "internet", network = (allow = [])),
  (name = "main", worker = (
    modules = [(name = "worker", esModule = embed "bundle.js")],
    compatibilityDate = "2025-09-15",
    compatibilityFlags = ["nodejs_compat"],
    bindings = [
      (name = "PORT", text = "80"),
      (name = "TAGS", text = "a,b"),
      (name = "SMTP_PASSWORD", text = "plain"),
    ],
  )),
]);`;

/**
 * Bundles a Worker with the conditions that Wrangler uses, and runs its `test` handler.
 * @param {Workshop} workshop
 */
export function workerd({ inEachInstall }) {
  return inEachInstall({ name: "workerd", tools: ["workerd@1"] }, async (project) => {
    const { directory } = project;
    await build({
      entryPoints: [copyApp(project, "worker.js")],
      outfile: join(directory, "bundle.js"),
      bundle: true,
      format: "esm",
      conditions: ["workerd", "worker", "browser"],
      external: ["node:*"],
      logLevel: "error",
    });
    writeFileSync(join(directory, "config.capnp"), WORKERD_CONFIG);
    const commandLine = [join(directory, "node_modules/.bin/workerd"), "test", "config.capnp"];
    assert.equal(await run(directory, commandLine, OFFLINE, 90), "passed\n");
  });
}

/** @param {Workshop} workshop */
export function esbuild({ scratch, inEachInstall }) {
  return inEachInstall({ name: "esbuild" }, async (project) => {
    // Each bundle runs in a folder with no node_modules, so whatever was left out of it is missed.
    const elsewhere = emptyProject(scratch, `bundles-${project.origin}`);
    for (const format of /** @type {const} */ (["esm", "cjs"])) {
      /** @param {string} app */
      async function bundled(app) {
        const outfile = join(elsewhere, format === "esm" ? "app.mjs" : "app.cjs");
        await build({ entryPoints: [app], outfile, bundle: true, platform: "node", format, logLevel: "error" });
        return outfile;
      }
      for (const [app, expected] of copyApps(project)) {
        assert.equal(await run(elsewhere, ["node", await bundled(app)]), expected, `${app} as ${format}`);
      }
      await checkLayersApp(elsewhere, await bundled(copyApp(project, "layers.js")));
    }
  });
}

/** @param {Workshop} workshop */
export function browserBundle({ inEachInstall }) {
  return inEachInstall({ name: "browser" }, async (project) => {
    const entryPoints = [copyApp(project, "browser.js")];
    const { outputFiles } = await build({ entryPoints, bundle: true, platform: "browser", write: false });
    // A bare context has no process, Buffer or require.
    const page = { URL, result: undefined };
    runInNewContext(outputFiles[0].text, page);
    assert.equal(page.result, '{"port":8080}');
  });
}
