// Follows a three-member etcd cluster with a fleet of readers, first in peace and then while members fail.
import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { startEtcd } from "@confstack/cloud/etcd";
import { installEtcd } from "@confstack/cloud/install";
import { ConfigurationBuilder } from "@confstack/core";
import { addEtcd } from "@confstack/etcd";
import { startFleet } from "./fleet.js";
import { describeMachine, describeTimes, now, readPlan } from "./measuring.js";

/** @typedef {Awaited<ReturnType<typeof startEtcd>>} Cluster */
/** @typedef {Awaited<ReturnType<typeof startFleet>>} Fleet */
/** @typedef {{ at: number, rounds: number[], generations: number, errors: number }} Report */

const plan = readPlan({ readers: 80, processes: 4, keys: 200, rounds: 300 });
const PREFIX = "fleet/";
const PAUSE = 100;
// Long enough for every reader to catch up after any fault.
const PATIENCE = 90_000;
const signal = AbortSignal.timeout((2 * plan.rounds + 600) * 1000);
setMaxListeners(0, signal);

let lastRound = 0;

/** @param {number} round */
const pairOf = (round) => ({ [`${PREFIX}Left`]: `${round}`, [`${PREFIX}Right`]: `${round}` });

/**
 * Resolves once every reader has this round or a later one.
 * @param {Fleet} fleet
 * @param {number} round
 * @returns {Promise<Report[]>}
 */
async function reach(fleet, round) {
  const done = new AbortController();
  const late = sleep(PATIENCE, undefined, { signal: done.signal }).then(() => {
    throw new Error(`Not every reader has reached round ${round}`);
  });
  return Promise.race([fleet.ask({ round }), late]).finally(() => done.abort());
}

/** @param {Cluster} cluster */
async function seed({ members: [{ admin }] }) {
  await admin.write(pairOf(0));
  for (let key = 2; key < plan.keys; key++) await admin.write({ [`${PREFIX}Setting/${key}`]: "x".repeat(40) });
}

/** @param {Cluster} cluster @param {Fleet} fleet */
async function measureInPeace(cluster, fleet) {
  const { admin } = await cluster.leader();
  const times = [];
  while (lastRound < plan.rounds) {
    await sleep(PAUSE);
    const arrival = reach(fleet, ++lastRound);
    const sent = now();
    const [reports] = await Promise.all([arrival, admin.write(pairOf(lastRound))]);
    if (reports.some(({ errors }) => errors)) throw new Error("A reader reported an error while nothing was failing");
    times.push(Math.max(...reports.map(({ at }) => at)) - sent);
  }
  return describeTimes(times);
}

/**
 * Saves one round after another with `config.save`, through whatever happens to the cluster.
 * @param {Cluster} cluster
 */
async function startWriter({ urls }) {
  // A short timeout keeps the writes coming while a member is frozen.
  const config = await addEtcd(new ConfigurationBuilder(), { urls, prefix: PREFIX, timeout: 3000 }).buildAsync();
  const counts = { saved: 0, failed: 0 };
  let stopping = false;
  async function write() {
    // The last save must be one that succeeded, so that the final value is known.
    for (let done = false; !done; await sleep(PAUSE, undefined, { signal })) {
      lastRound++;
      try {
        await config.save({ Left: lastRound, Right: lastRound });
        counts.saved++;
        done = stopping;
      } catch {
        counts.failed++;
      }
    }
    await config.dispose();
    return counts;
  }
  const writing = write();
  return () => {
    stopping = true;
    return writing;
  };
}

/**
 * Each fault lasts until every reader has a value that was saved after it began.
 * @param {Cluster} cluster
 * @param {Fleet} fleet
 */
async function measureFaults(cluster, fleet) {
  /** @param {Promise<unknown>} [meanwhile] */
  async function recovery(meanwhile) {
    const began = now();
    await Promise.all([reach(fleet, lastRound + 1), meanwhile]);
    return `${((now() - began) / 1000).toFixed(1)} s`;
  }

  /** @param {Cluster["members"][number]} frozen */
  async function whileFrozen(frozen) {
    frozen.freeze();
    const { admin } = cluster.members[(cluster.members.indexOf(frozen) + 1) % cluster.members.length];
    // The frozen member's readers notice after some seconds. By then, the revisions that they missed are gone.
    const time = await recovery(sleep(3000).then(admin.compact));
    frozen.thaw();
    await frozen.ready();
    return time;
  }

  const killed = await cluster.leader();
  await killed.kill();
  const afterKill = await recovery();
  await killed.restart();
  const leader = await cluster.leader();
  // The member that was killed has no readers left.
  const [follower] = cluster.members.filter((member) => member !== leader && member !== killed);
  return {
    "Leader killed: until all have a later save": afterKill,
    "Follower frozen, history compacted: until all have a later save": await whileFrozen(follower),
    "Leader frozen, history compacted: until all have a later save": await whileFrozen(await cluster.leader()),
  };
}

/** @param {Cluster} cluster @param {Fleet} fleet */
async function checkFinalValue(cluster, fleet) {
  const reports = await reach(fleet, lastRound);
  const { Left: stored } = await cluster.members[0].admin.read(PREFIX);
  const current = reports.flatMap(({ rounds }) => rounds).filter((round) => `${round}` === stored).length;
  if (current !== plan.readers) throw new Error(`Only ${current} readers are on the final value`);
  return {
    "Generations checked, none mixed and none a step back": reports.reduce(
      (sum, { generations }) => sum + generations,
      0,
    ),
    "Readers on the final value": current,
    "Errors that reached the readers' `onError`": reports.reduce((sum, { errors }) => sum + errors, 0),
  };
}

const machine = describeMachine();
const cluster = await startEtcd(installEtcd());
try {
  await seed(cluster);
  const fleet = await startFleet(
    "etcd-readers.js",
    plan,
    { urls: cluster.urls, prefix: PREFIX, reloadOnChange: true },
    signal,
  );
  const inPeace = await measureInPeace(cluster, fleet);
  const stopWriter = await startWriter(cluster);
  const faults = await measureFaults(cluster, fleet);
  const { saved, failed } = await stopWriter();
  const saves = { "Saves during the faults, and those that failed": `${saved + failed}, ${failed}` };
  const rows = { ...inPeace, ...faults, ...saves, ...(await checkFinalValue(cluster, fleet)) };
  await fleet.stop();

  const { version } = await cluster.members[0].admin.call("maintenance/status");
  console.log(
    `${plan.readers} readers in ${plan.processes} processes, ${plan.keys} keys, 3 members of etcd ${version}`,
  );
  console.log(`${machine}\n\n| | \`reloadOnChange\` |\n| --- | --- |`);
  for (const [name, value] of Object.entries(rows)) console.log(`| ${name} | ${value} |`);
} catch (error) {
  console.error(error);
  process.exitCode = 1;
} finally {
  await cluster.dispose();
  // After a failure, this disconnects the reader processes, which ends them.
  process.exit();
}
