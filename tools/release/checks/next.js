// Tries examples/workspace in a copy: its worker, and its Next.js app's build, standalone server and hot reloads.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { basename, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { REPOSITORY, readManifest } from "../../build/compile.js";
import { environmentWith, run } from "../shell.js";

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
 * @param {(server: { shows(text: string): Promise<string>, printed(): string }) => Promise<void>} action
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
      const page = response?.ok ? await response.text() : "";
      if (page.includes(text)) return page;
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
 * @param {string} file
 * @param {(text: string) => string} edit
 * @param {() => Promise<unknown>} action
 */
async function whileEdited(file, edit, action) {
  const original = readFileSync(file, "utf8");
  writeFileSync(file, edit(original));
  try {
    await action();
  } finally {
    writeFileSync(file, original);
  }
}

/** @type {(app: string, bundler: string) => Promise<string>} */
const build = (app, bundler) => run(app, ["node", NEXT, "build", `--${bundler}`], OFFLINE);

/**
 * The build has no settings, and its output is moved away from the sources before it runs.
 * @param {string} app
 * @param {string} bundler
 */
async function checkStandalone(app, bundler) {
  const root = join(app, "../..");
  await whileEdited(
    join(root, ".env"),
    () => "",
    () => build(app, bundler),
  );
  renameSync(join(app, ".next/standalone"), `${root}-${bundler}`);
  rmSync(join(app, ".next"), { recursive: true });
  const deployed = join(`${root}-${bundler}`, "apps/web");
  const variables = {
    SITE_NAME: "Big Shop",
    DATABASE_URL: "postgres://shop:hunter2@db.example/shop",
    QUEUE_URL: "amqp://shop:hunter2@queue.example",
  };
  await withServer(deployed, ["server.js"], variables, async (server) => {
    const page = await server.shows("<h1>Hello</h1><p>The database is on db.example.</p><footer>Big Shop</footer>");
    assert.doesNotMatch(page, /hunter2|queue\.example/);
    setGreeting(deployed, "Deployed");
    await server.shows("<h1>Deployed</h1>");
    assert.doesNotMatch(server.printed(), /refused to watch/);
  });
}

/**
 * @param {string} app
 * @param {string} bundler
 */
async function checkClientImport(app, bundler) {
  const importSettings = (/** @type {string} */ text) =>
    text.replace("import type", "import").replace("{settings.siteName}", "{getSettings().current.siteName}");
  await whileEdited(join(app, "app/footer.tsx"), importSettings, () =>
    assert.rejects(build(app, bundler), (/** @type {Error} */ { message }) => {
      assert.match(message, /Pass settings\.public to it/);
      assert.doesNotMatch(message, /chokidar/);
      return true;
    }),
  );
  rmSync(join(app, ".next"), { recursive: true, force: true });
}

/** @param {string} app */
function checkHotReloads(app) {
  return withServer(app, [NEXT, "dev", "--hostname", "127.0.0.1"], {}, async (server) => {
    await server.shows("The database is on localhost.</p><footer>Corner Shop</footer>");
    // Each edit to the schema shows on the page, which proves that the settings were loaded again.
    const definition = join(app, "confstack.config.ts");
    // It is also given the manual's form of `basePath`, which a bundler must let through.
    const original = readFileSync(definition, "utf8").replace("extends:", "basePath: import.meta.dirname, extends:");
    for (let round = 1; round <= 6; round++) {
      writeFileSync(definition, original.replace(".describe(", `.transform((text) => text + " ${round}").describe(`));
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
  const root = join(scratch, "workspace");
  const isSource = (/** @type {string} */ path) =>
    !["node_modules", ".next", "pnpm-lock.yaml"].includes(basename(path));
  cpSync(join(REPOSITORY, "examples/workspace"), root, { recursive: true, filter: isSource });
  const tarball = await onePackage();
  await whileEdited(
    join(root, "pnpm-workspace.yaml"),
    (text) => text.replace("../../tarballs/confstack.tgz", tarball),
    () => run(root, ["npx", "-y", `${readManifest(REPOSITORY).packageManager}`, "install", "--no-frozen-lockfile"]),
  );
  const worker = "The worker of Corner Shop takes from localhost, 2 jobs at a time.\n";
  assert.equal(await run(root, ["node", "apps/worker/main.js"]), worker);
  await run(join(root, "apps/worker"), ["node_modules/.bin/confstack", "check", "--strict"]);

  const app = join(root, "apps/web");
  keepOffline(app);
  for (const bundler of ["turbopack", "webpack"]) {
    await checkStandalone(app, bundler);
    await checkClientImport(app, bundler);
  }
  await checkHotReloads(app);
}
