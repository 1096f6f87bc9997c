import { execFile, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chownSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { isRoot } from "./install.js";

/**
 * @typedef {object} Recipe
 * @property {string} url
 * @property {Record<string, string>} [files] Written into the server's folder first.
 * @property {string[][]} [setup] Commands that run once, in that folder.
 * @property {string[]} command
 * @property {string} readyText What the server logs when it takes connections.
 * @property {NodeJS.Signals} stopSignal
 */

// No server should run as root, so root runs them as "nobody".
const NOBODY = 65534;
const START_TIMEOUT = 60_000;

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (probe.address());
  await once(probe.close(), "close");
  return port;
}

/**
 * Starts a server in a temporary folder, on a free loopback port.
 * @param {(folder: string, port: number, password: string) => Recipe} describe
 */
export async function launch(describe) {
  const folder = mkdtempSync(join(tmpdir(), "confstack-db-"));
  if (isRoot) chownSync(folder, NOBODY, NOBODY);
  const env = { PATH: "/usr/sbin:/usr/bin:/sbin:/bin", LC_ALL: "C.UTF-8" };
  const options = { ...(isRoot && { uid: NOBODY, gid: NOBODY }), cwd: folder, env };
  const recipe = describe(folder, await freePort(), randomBytes(12).toString("hex"));
  const { url, files = {}, setup = [], command, readyText, stopSignal } = recipe;
  /** @type {import("node:child_process").ChildProcess | undefined} */
  let child;

  /** @returns {Promise<void>} */
  function start() {
    // With --pdeathsig the server stops even if this process is killed.
    const server = spawn("setpriv", ["--pdeathsig", stopSignal, ...command], {
      ...options,
      stdio: ["ignore", "ignore", "pipe"],
    });
    child = server;
    return new Promise((resolve, reject) => {
      let log = "";
      /** @param {string} what */
      const fail = (what) => reject(new Error(`${command[0]} ${what}:\n${log}`));
      setTimeout(fail, START_TIMEOUT, "did not start in time").unref();
      server.once("error", reject).once("close", () => fail("stopped"));
      server.stderr.on("data", (chunk) => {
        log = (log + chunk).slice(-8000);
        if (log.includes(readyText)) resolve();
      });
    });
  }

  async function stop() {
    if (child?.pid && child.kill(stopSignal)) await once(child, "exit");
  }

  async function dispose() {
    await stop();
    rmSync(folder, { recursive: true, force: true });
  }

  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text, { mode: 0o644 });
    for (const [program, ...args] of setup) await promisify(execFile)(program, args, options);
    await start();
  } catch (error) {
    await dispose();
    throw error;
  }
  return { url, folder, start, stop, dispose };
}
