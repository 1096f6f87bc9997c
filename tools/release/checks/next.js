// Tries examples/next in a copy: the build, the standalone server and hot reloads.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { basename, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { REPOSITORY } from "../../build/compile.js";
import { environmentWith, npmInstall, run } from "../shell.js";

const NEXT = "node_modules/next/dist/bin/next";
const OFFLINE = { NEXT_TELEMETRY_DISABLED: "1", NEXT_IGNORE_INCORRECT_LOCKFILE: "1" };

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return port;
}

/**
 * Starts a server on the loopback address, and stops it after the action.
 * @param {string} cwd
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} variables
 * @param {(server: { shows(text: string): Promise<void>, printed(): string }) => Promise<void>} action
 */
async function withServer(cwd, args, variables, action) {
  const port = await freePort();
  const env = environmentWith({ ...OFFLINE, PORT: `${port}`, HOSTNAME: "127.0.0.1", ...variables });
  const child = spawn(process.execPath, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const ended = once(child, "exit");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      output += text;
    });
  }

  /** @param {string} text */
  async function shows(text) {
    const deadline = Date.now() + 120_000;
    while (Date.now() < deadline && child.exitCode === null) {
      const response = await fetch(`http://127.0.0.1:${port}/`, { signal: AbortSignal.timeout(60_000) }).catch(
        () => {},
      );
      if (response?.ok && (await response.text()).includes(text)) return;
      await pause(250);
    }
    throw new Error(`The page never showed "${text}". The server printed:\n${output.slice(-4000)}`);
  }

  try {
    await action({ shows, printed: () => output });
  } finally {
    child.kill();
    await ended;
  }
}

/** @type {(folder: string, greeting: string) => void} */
const setGreeting = (folder, greeting) => writeFileSync(join(folder, "appsettings.json"), JSON.stringify({ greeting }));

/**
 * The build has no DATABASE_URL, and its output is moved away from the sources before it runs.
 * @param {string} app
 * @param {string} bundler
 */
async function checkStandalone(app, bundler) {
  await run(app, ["node", NEXT, "build", `--${bundler}`], { ...OFFLINE, DATABASE_URL: undefined });
  const deployed = `${app}-${bundler}`;
  renameSync(join(app, ".next/standalone"), deployed);
  rmSync(join(app, ".next"), { recursive: true });
  await withServer(deployed, ["server.js"], { DATABASE_URL: "postgres://db.example/shop" }, async (server) => {
    await server.shows("<h1>Hello</h1><p>The database is on db.example.");
    setGreeting(deployed, "Deployed");
    await server.shows("<h1>Deployed</h1>");
    assert.doesNotMatch(server.printed(), /refused to watch/);
  });
}

/** @param {string} app */
function checkHotReloads(app) {
  return withServer(app, [NEXT, "dev", "--hostname", "127.0.0.1"], {}, async (server) => {
    await server.shows("The database is on localhost.");
    // Each edit to the schema shows on the page, which proves that the settings were loaded again.
    const definition = join(app, "confstack.config.ts");
    const original = readFileSync(definition, "utf8");
    for (let round = 1; round <= 6; round++) {
      writeFileSync(definition, original.replace("z.string()", `z.string().transform((text) => text + " ${round}")`));
      await server.shows(`<h1>Hello ${round}</h1>`);
    }
    setGreeting(app, "Edited");
    await server.shows("<h1>Edited 6</h1>");
    // A watcher left over from an earlier load would speak within this time.
    await pause(2000);
    assert.deepEqual(server.printed().match(/The greeting is now.*/g), ["The greeting is now Edited 6"]);
  });
}

/**
 * Next.js looks up security advisories as it starts, and only its configuration can turn that off.
 * @param {string} app
 */
function keepOffline(app) {
  renameSync(join(app, "next.config.ts"), join(app, "example.config.ts"));
  const config = `import example from "./example.config";
    export default { ...example, experimental: { agentUpgrade: false } };`;
  writeFileSync(join(app, "next.config.ts"), config);
}

/** @param {import("../workshop.js").Workshop} workshop */
export async function next({ scratch, onePackage }) {
  const app = join(scratch, "next");
  const isSource = (/** @type {string} */ path) =>
    !["node_modules", ".next", "package-lock.json"].includes(basename(path));
  cpSync(join(REPOSITORY, "examples/next"), app, { recursive: true, filter: isSource });
  keepOffline(app);
  await npmInstall(app, [`confstack@file:${await onePackage()}`]);
  await checkStandalone(app, "turbopack");
  await checkStandalone(app, "webpack");
  await checkHotReloads(app);
}
