import { setMaxListeners } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { ConfigurationBuilder } from "@confstack/core";
import { installMissing, startPostgres } from "@confstack/databases";
import { addDatabase } from "@confstack/sql";
import pg from "pg";
import { startFleet } from "./fleet.js";
import { describeMachine, describeTimes, now, readPlan } from "./measuring.js";

const plan = readPlan({ readers: 80, processes: 4, keys: 200, rounds: 300, idle: 120 });

const POLL_INTERVAL = 1000;
const signal = AbortSignal.timeout((2 * plan.idle + 2 * plan.rounds + 120) * 1000);
setMaxListeners(0, signal);

/**
 * What the server has done for the readers so far, by its own count and the kernel's.
 * @param {pg.Client} admin
 * @returns {Promise<Record<string, number>>}
 */
async function usage(admin) {
  const { rows } =
    await admin.query(`select coalesce(sum(calls), 0)::int as queries, coalesce(sum(rows), 0)::int as rows
    from pg_stat_statements where query like 'select t.%' or query like 'select n from%'`);
  const backends = await admin.query("select pid from pg_stat_activity where application_name = 'confstack'");
  /** @param {{ pid: number }} backend */
  const cpuOf = ({ pid }) => Number(readFileSync(`/proc/${pid}/schedstat`, "utf8").split(" ")[0]) / 1e6;
  return {
    ...rows[0],
    connections: backends.rowCount,
    cpu: backends.rows.reduce((sum, row) => sum + cpuOf(row), 0),
    at: now(),
  };
}

/**
 * @param {pg.Client} admin
 * @param {import("@confstack/sql").DatabaseOptions} options
 * @param {number} rounds
 * @param {number} idleSeconds
 * @returns {Promise<Record<string, string | number>>}
 */
async function measure(admin, options, rounds, idleSeconds) {
  const fleet = await startFleet("sql-readers.js", plan, options, signal);
  const started = await usage(admin);
  const times = [];
  for (let round = 0; round < rounds; round++) {
    const value = crypto.randomUUID();
    await admin.query("begin");
    await admin.query("update configuration set value = $1 where key = 'Round'", [value]);
    await admin.query("update version set n = n + 1");
    const sent = now();
    const [reports] = await Promise.all([fleet.next(), admin.query("commit")]);
    const informed = reports.flatMap((report) => report.values).filter((seen) => seen === value).length;
    if (informed !== plan.readers) throw new Error(`Only ${informed} readers have the change`);
    times.push(Math.max(...reports.map(({ at }) => at)) - sent);
    await sleep(100);
  }
  const busy = await usage(admin);
  /** @param {number} seconds */
  const rest = (seconds) => fleet.orFail(sleep(seconds * 1000, undefined, { signal })).then(() => usage(admin));
  // The last commit put every reader's poll in step, so counting from there would miss some.
  const settled = await rest(idleSeconds / 4);
  const idle = await rest(idleSeconds);
  await fleet.stop();
  /** @param {string} name */
  const perSecond = (name) => ((idle[name] - settled[name]) * 1000) / (idle.at - settled.at);
  return {
    ...describeTimes(times),
    "Server CPU per reader and commit": `${((busy.cpu - started.cpu) / rounds / plan.readers).toFixed(2)} ms`,
    Connections: idle.connections,
    "Idle queries a second": perSecond("queries").toFixed(1),
    "Idle rows a second": perSecond("rows").toFixed(0),
    "Idle server CPU a second": `${perSecond("cpu").toFixed(1)} ms`,
  };
}

installMissing("postgres");
const machine = describeMachine();
const server = await startPostgres({
  max_connections: plan.readers + 20,
  shared_preload_libraries: "pg_stat_statements",
});
const admin = new pg.Client(server.url);
try {
  const { url } = server;
  const defaults = { Round: "", Setting: Array(plan.keys - 1).fill("x".repeat(40)) };
  const seeding = addDatabase(new ConfigurationBuilder(), { url, createTable: true, listen: true, defaults });
  await (await seeding.buildAsync()).dispose();
  await admin.connect();
  await admin.query("create extension pg_stat_statements; create table version as select 0 as n");

  const push = await measure(admin, { url, listen: true }, plan.rounds, plan.idle);
  const polling = { url, pollInterval: POLL_INTERVAL, versionQuery: "select n from version" };
  const poll = await measure(admin, polling, Math.ceil(plan.rounds / 10), plan.idle / 6);

  const { rows } = await admin.query("show server_version");
  console.log(
    `${plan.readers} readers in ${plan.processes} processes, ${plan.keys} keys, PostgreSQL ${rows[0].server_version}`,
  );
  console.log(`${machine}\n`);
  console.log("| | `listen` | Polling each second, with `versionQuery` |\n| --- | --- | --- |");
  for (const name of Object.keys(push)) console.log(`| ${name} | ${push[name]} | ${poll[name]} |`);
} catch (error) {
  console.error(error);
  process.exitCode = 1;
} finally {
  await admin.end();
  await server.dispose();
  // After a failure, this disconnects the reader processes, which ends them.
  process.exit();
}
