import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const START_TIMEOUT = 90_000;

/**
 * Has a server listen on a free loopback port, and resolves with the port.
 * @param {import("node:net").Server} server
 */
export async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return /** @type {import("node:net").AddressInfo} */ (server.address()).port;
}

/**
 * So many different loopback ports that are free now.
 * @param {number} count
 */
export async function freePorts(count) {
  const probes = Array.from({ length: count }, () => createServer());
  const ports = await Promise.all(probes.map(listen));
  await Promise.all(probes.map((probe) => once(probe.close(), "close")));
  return ports;
}

/**
 * Starts a server that ends with this process, even if that is killed.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} env
 */
export function launch(command, env) {
  const child = spawn("setpriv", ["--pdeathsig", "SIGKILL", ...command], { env, stdio: ["ignore", "pipe", "pipe"] });
  let log = "";
  let running = true;
  for (const output of [child.stdout, child.stderr]) {
    output.on("data", (chunk) => {
      log = (log + chunk).slice(-8000);
    });
  }
  const ended = once(child, "close")
    .catch((error) => {
      log += error.message;
    })
    .finally(() => {
      running = false;
    });
  return {
    /** @param {NodeJS.Signals} signal */
    signal: (signal) => void child.kill(signal),
    async kill() {
      child.kill("SIGKILL");
      await ended;
    },
    /**
     * Resolves once a request to the server succeeds.
     * @param {() => Promise<unknown>} request
     */
    async answers(request) {
      const deadline = Date.now() + START_TIMEOUT;
      for (;;) {
        try {
          return void (await request());
        } catch (cause) {
          if (!running || Date.now() > deadline) throw new Error(`${command[0]} did not start:\n${log}`, { cause });
          await sleep(50);
        }
      }
    },
  };
}
