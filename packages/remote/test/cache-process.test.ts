import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, watch } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { tempDir } from "@confstack/testing";
import { eventually, TEST_KEY } from "@confstack/testing/store-suite";
import { expect, onTestFinished, test } from "vitest";
import { open } from "./helpers.js";

const where = { cwd: import.meta.dirname, timeout: 25_000 };
const node = (code) => [process.execPath, "--input-type=module", "-e", code];
const run = async ([program, ...args]) => (await promisify(execFile)(program, args, where)).stdout;

/** Each read gives two values that must agree, around so many bytes that a write takes a while. */
const script = (options, rest = "") => `
  import { ConfigurationBuilder } from "@confstack/core";
  import { addRemote } from "@confstack/remote";
  let reads = 0;
  const read = async () => ({ data: { First: ++reads, Filler: "x".repeat(500_000), Last: reads } });
  const config = await addRemote(new ConfigurationBuilder(), ${JSON.stringify(options)}, () => ({ name: "store", read })).buildAsync();
  ${rest}`;

function startWriter(cache) {
  const [program, ...args] = node(script({ cache, pollInterval: 1 }, "process.stdin.resume();"));
  const child = spawn(program, args, { cwd: import.meta.dirname, stdio: ["pipe", "ignore", "inherit"] });
  onTestFinished(() => void child.kill());
  return child;
}

async function readWhole(cache) {
  const { config } = await open({ read: () => Promise.reject(new Error("down")) }, { cache, retries: 0 });
  await config.dispose();
  expect([config.get("Last"), config.get("Filler").length]).toEqual([config.get("First"), 500_000]);
  return config.get("First");
}

test("a process that ends at once, without dispose, has written its cache", async () => {
  const cache = { path: join(tempDir(), "cache"), keys: TEST_KEY };
  await run(node(script({ cache })));
  expect(await readWhole(cache)).toBe("1");
});

test("kill -9 in mid-write loses nothing", { timeout: 120_000 }, async () => {
  const folder = tempDir();
  const cache = { path: join(folder, "cache"), keys: TEST_KEY };
  await run(node(script({ cache })));
  // A temporary file that is left behind proves that a kill came in mid-write.
  for (let kills = 0; readdirSync(folder).length < 4; kills++) {
    expect(kills).toBeLessThan(60);
    const writer = startWriter(cache);
    const watcher = watch(folder, () => writer.kill("SIGKILL"));
    await once(writer, "exit");
    watcher.close();
    await readWhole(cache);
  }
});

test("several processes share one path, and a reader always finds a whole file", async () => {
  const cache = { path: join(tempDir(), "cache"), keys: TEST_KEY };
  const writers = [startWriter(cache), startWriter(cache), startWriter(cache)];
  await eventually(() => readFileSync(cache.path));
  const versions = new Set();
  while (versions.size < 15) versions.add(await readWhole(cache));
  for (const writer of writers) writer.stdin.end();
  expect(await Promise.all(writers.map(async (writer) => (await once(writer, "exit"))[0]))).toEqual([0, 0, 0]);
});

const REPORT = `
  const error = await new Promise((resolve) => config.onError(resolve));
  const { readdirSync } = await import("node:fs");
  const reloaded = await config.reloadAsync();
  await config.dispose();
  console.log(error.code, /\\((\\w+)\\)/.exec(error.message)[1], reloaded, config.get("Last"), config.status().sources[0].state, readdirSync(process.argv[1]).length);`;

// A mount in a namespace of its own is a real disk that stops root too, and that nobody else sees.
const inNamespace = (shell, ...args) => ["unshare", "--mount", "--map-root-user", "sh", "-c", shell, ...args];
const canMount = spawnSync("unshare", inNamespace("true").slice(1)).status === 0;

test.runIf(canMount).each([
  ["a full disk", "size=64k", "ENOSPC"],
  ["a read-only file system", "ro", "EROFS"],
])("%s is reported and breaks nothing", async (_, mountOptions, code) => {
  const folder = tempDir();
  const mountThenRun = `mount -t tmpfs -o ${mountOptions} none "$0" && exec "$@"`;
  const command = inNamespace(
    mountThenRun,
    folder,
    ...node(script({ cache: { path: join(folder, "cache") } }, REPORT)),
    folder,
  );
  expect(await run(command)).toBe(`CACHE_FAILED ${code} true 2 ok 0\n`);
});

test.runIf(process.platform !== "win32")("a write that fails half way leaves the earlier file", async () => {
  const folder = tempDir();
  const cache = { path: join(folder, "cache") };
  await run(node(script({ cache })));
  const before = readFileSync(cache.path, "utf8");
  const limited = ["sh", "-c", 'ulimit -f 64 && exec "$@"', "sh", ...node(script({ cache }, REPORT)), folder];
  expect(await run(limited)).toBe("CACHE_FAILED EFBIG true 2 ok 1\n");
  expect(readFileSync(cache.path, "utf8")).toBe(before);
});

test.runIf(process.platform !== "win32")("a folder without write rights is reported and breaks nothing", async () => {
  const folder = tempDir();
  // Root may write anywhere, so the process gives that up once it has loaded its modules.
  const lock = `
    import { chmodSync } from "node:fs";
    chmodSync(process.argv[1], 0o555);
    if (process.getuid() === 0) process.setuid(65534);`;
  const code = script({ cache: { path: join(folder, "cache") } }, lock + REPORT);
  expect(await run([...node(code), folder])).toBe("CACHE_FAILED EACCES true 2 ok 0\n");
});

test("without a cache, neither the encryption package nor node:crypto is loaded", async () => {
  const hooks = `export const resolve = (name, context, next) => (process._rawDebug(name), next(name, context));`;
  const register = `import { register } from "node:module"; register(${JSON.stringify(`data:text/javascript,${hooks}`)});`;
  const loadedBy = async (options) => {
    const [program, ...args] = node(
      script(
        options,
        'await config.dispose(); console.error(process.moduleLoadList.filter((name) => name.endsWith(" crypto")));',
      ),
    );
    return (
      await promisify(execFile)(
        program,
        ["--import", `data:text/javascript,${encodeURIComponent(register)}`, ...args],
        where,
      )
    ).stderr;
  };
  expect(await loadedBy({ cache: { path: join(tempDir(), "cache") } })).toMatch(/encryption.*crypto/s);
  expect(await loadedBy({})).not.toMatch(/encryption|crypto|node:fs/);
});
