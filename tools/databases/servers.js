import { execFile, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chownSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { isRoot, MARIADB, postgresPrograms } from "./install.js";

export { installMissing } from "./install.js";

// Neither server should run as root, so root runs them as "nobody".
const account = isRoot ? { uid: 65534, gid: 65534 } : {};
const START_TIMEOUT = 60_000;

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

async function launch(describe) {
  const folder = mkdtempSync(join(tmpdir(), "confstack-db-"));
  if (isRoot) chownSync(folder, account.uid, account.gid);
  const options = { ...account, cwd: folder, env: { PATH: "/usr/sbin:/usr/bin:/sbin:/bin", LC_ALL: "C.UTF-8" } };
  const password = randomBytes(12).toString("hex");
  const { url, files, setup, command, readyText, stopSignal } = describe(folder, await freePort(), password);
  let child;

  function start() {
    // With --pdeathsig the server stops even if this process is killed.
    child = spawn("setpriv", ["--pdeathsig", stopSignal, ...command], {
      ...options,
      stdio: ["ignore", "ignore", "pipe"],
    });
    return new Promise((resolve, reject) => {
      let log = "";
      const fail = (what) => reject(new Error(`${command[0]} ${what}:\n${log}`));
      setTimeout(fail, START_TIMEOUT, "did not start in time").unref();
      child.once("error", reject).once("close", () => fail("stopped"));
      child.stderr.on("data", (chunk) => {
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
    await promisify(execFile)(setup[0], setup.slice(1), options);
    await start();
  } catch (error) {
    await dispose();
    throw error;
  }
  return { url, start, stop, dispose };
}

/** Starts an empty PostgreSQL on a free loopback port. Resolves with `{ url, stop, start, dispose }`. */
export function startPostgres(settings = {}) {
  const programs = postgresPrograms();
  return launch((folder, port, password) => ({
    url: `postgres://confstack:${password}@127.0.0.1:${port}/postgres`,
    files: { password },
    setup: [
      `${programs}/initdb`,
      "-D",
      "data",
      "-U",
      "confstack",
      "--pwfile=password",
      "-A",
      "scram-sha-256",
      "--no-sync",
    ],
    command: [
      `${programs}/postgres`,
      ...["-D", "data", "-h", "127.0.0.1", "-p", `${port}`, "-k", folder],
      ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`),
    ],
    readyText: "ready to accept connections",
    stopSignal: "SIGINT",
  }));
}

/** As `startPostgres`, for MariaDB. */
export function startMariaDb() {
  return launch((folder, port, password) => {
    const common = ["--no-defaults", `--datadir=${folder}/data`, "--skip-name-resolve", "--innodb-log-file-size=8M"];
    return {
      url: `mysql://confstack:${password}@127.0.0.1:${port}/confstack`,
      files: {
        "init.sql": `create database if not exists confstack;
create user if not exists confstack@'127.0.0.1' identified by '${password}';
grant all on *.* to confstack@'127.0.0.1';
`,
      },
      setup: [MARIADB.setup, ...common, "--skip-test-db"],
      command: [
        MARIADB.server,
        ...common,
        ...[
          "--bind-address=127.0.0.1",
          `--port=${port}`,
          `--socket=${folder}/socket`,
          `--init-file=${folder}/init.sql`,
        ],
      ],
      readyText: "ready for connections",
      stopSignal: "SIGTERM",
    };
  });
}
