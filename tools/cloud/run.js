// Runs the suites of Consul, etcd, MongoDB and AWS on real servers. Arguments choose among them; see README.md.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startConsul } from "./consul.js";
import { startEtcd } from "./etcd.js";
import { installConsul, installEtcd, installMongoDb, installMoto } from "./install.js";
import { startMongoDb } from "./mongodb.js";
import { startMoto } from "./moto.js";

/** @type {{ dispose(): unknown }[]} */
const running = [];

/** @template {{ dispose(): unknown }} Server @param {Promise<Server>} starting */
async function keep(starting) {
  const server = await starting;
  running.push(server);
  return server;
}

/**
 * Each store's suites, and a function that starts the servers they share and gives the variables that lead to them.
 * @type {Record<string, { suites: string[], start(): Promise<NodeJS.ProcessEnv> }>}
 */
const STORES = {
  aws: {
    suites: ["packages/aws-parameter-store/", "packages/aws-secrets-manager/"],
    start: async () => ({ CONFSTACK_TEST_MOTO_URL: (await keep(startMoto(installMoto()))).url }),
  },
  consul: {
    suites: ["packages/consul/"],
    async start() {
      const program = installConsul();
      const { urls, token } = await keep(startConsul(program, { size: 1, acl: true }));
      return {
        CONFSTACK_TEST_CONSUL_PROGRAM: program,
        CONFSTACK_TEST_CONSUL_URL: urls[0],
        CONFSTACK_TEST_CONSUL_TOKEN: token,
      };
    },
  },
  etcd: {
    suites: ["packages/etcd/"],
    async start() {
      const program = installEtcd();
      const { urls } = await keep(startEtcd(program));
      return { CONFSTACK_TEST_ETCD_PROGRAM: program, CONFSTACK_TEST_ETCD_URLS: urls.join(",") };
    },
  },
  mongodb: {
    suites: ["packages/mongodb/"],
    async start() {
      const program = installMongoDb();
      return {
        CONFSTACK_TEST_MONGODB_PROGRAM: program,
        CONFSTACK_TEST_MONGODB_URL: (await keep(startMongoDb(program, { size: 1 }))).url,
        CONFSTACK_TEST_MONGODB_STANDALONE_URL: (await keep(startMongoDb(program))).url,
      };
    },
  },
};

const args = process.argv.slice(2);
const named = args.filter((arg) => Object.hasOwn(STORES, arg));
const stores = (named.length ? named : Object.keys(STORES)).map((name) => STORES[name]);
const suites = stores.flatMap((store) => store.suites);

/**
 * A suite that found no server skips its tests, and vitest calls that a success.
 * @param {string} report The path of vitest's JSON report.
 */
function findGaps(report) {
  /** @type {{ testResults: { name: string, assertionResults: { status: string, fullName: string }[] }[] }} */
  const { testResults } = JSON.parse(readFileSync(report, "utf8"));
  return suites.flatMap((suite) => {
    const tests = testResults.filter(({ name }) => name.includes(suite)).flatMap((file) => file.assertionResults);
    if (!tests.length) return [`${suite} ran no test`];
    return tests.filter(({ status }) => status !== "passed").map(({ status, fullName }) => `${status}: ${fullName}`);
  });
}

const folder = mkdtempSync(join(tmpdir(), "confstack-cloud-"));
const report = join(folder, "report.json");
const interruption = new AbortController();
process.once("SIGINT", () => interruption.abort()).once("SIGTERM", () => interruption.abort());

try {
  const env = { ...process.env };
  for (const store of stores) Object.assign(env, await store.start());
  const reporters = ["--reporter=default", "--reporter=json", `--outputFile.json=${report}`];
  const forVitest = args.filter((arg) => !named.includes(arg));
  const vitest = ["node_modules/vitest/vitest.mjs", "run", ...suites, ...reporters, ...forVitest];
  const cwd = join(import.meta.dirname, "../..");
  const tests = spawn(process.execPath, vitest, { cwd, env, stdio: "inherit", signal: interruption.signal });
  const [status] = await once(tests, "exit");
  const gaps = status === 0 ? findGaps(report) : [];
  if (gaps.length) console.error(`Every test must run here:\n${gaps.join("\n")}`);
  process.exitCode = status === 0 && !gaps.length ? 0 : 1;
} finally {
  await Promise.all(running.map((server) => server.dispose()));
  rmSync(folder, { recursive: true, force: true });
}
