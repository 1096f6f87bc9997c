// Runs the etcd and AWS suites on real servers. Arguments go to vitest.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startEtcd } from "./etcd.js";
import { installEtcd, installMoto } from "./install.js";
import { startMoto } from "./moto.js";

const SUITES = ["packages/etcd/", "packages/aws-parameter-store/", "packages/aws-secrets-manager/"];

/**
 * A suite that found no server skips its tests, and vitest calls that a success.
 * @param {string} report The path of vitest's JSON report.
 */
function findGaps(report) {
  /** @type {{ testResults: { name: string, assertionResults: { status: string, fullName: string }[] }[] }} */
  const { testResults } = JSON.parse(readFileSync(report, "utf8"));
  return SUITES.flatMap((suite) => {
    const tests = testResults.filter(({ name }) => name.includes(suite)).flatMap((file) => file.assertionResults);
    if (!tests.length) return [`${suite} ran no test`];
    return tests.filter(({ status }) => status !== "passed").map(({ status, fullName }) => `${status}: ${fullName}`);
  });
}

const etcdProgram = installEtcd();
const motoProgram = installMoto();
const folder = mkdtempSync(join(tmpdir(), "confstack-cloud-"));
const report = join(folder, "report.json");
const interruption = new AbortController();
process.once("SIGINT", () => interruption.abort()).once("SIGTERM", () => interruption.abort());

let cluster;
let moto;
try {
  cluster = await startEtcd(etcdProgram);
  moto = await startMoto(motoProgram);
  const env = {
    ...process.env,
    CONFSTACK_TEST_ETCD_URLS: cluster.urls.join(","),
    CONFSTACK_TEST_ETCD_PROGRAM: etcdProgram,
    CONFSTACK_TEST_MOTO_URL: moto.url,
  };
  const reporters = ["--reporter=default", "--reporter=json", `--outputFile.json=${report}`];
  const vitest = ["node_modules/vitest/vitest.mjs", "run", ...SUITES, ...reporters, ...process.argv.slice(2)];
  const cwd = join(import.meta.dirname, "../..");
  const tests = spawn(process.execPath, vitest, { cwd, env, stdio: "inherit", signal: interruption.signal });
  const [status] = await once(tests, "exit");
  const gaps = status === 0 ? findGaps(report) : [];
  if (gaps.length) console.error(`Every test must run here:\n${gaps.join("\n")}`);
  process.exitCode = status === 0 && !gaps.length ? 0 : 1;
} finally {
  await Promise.all([cluster?.dispose(), moto?.dispose()]);
  rmSync(folder, { recursive: true, force: true });
}
