// Follows a cluster of three with a fleet of readers, first in peace and then while members fail.
import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { ConfigurationBuilder } from "@confstack/core";
import { ADDERS } from "./adders.js";
import { startFleet } from "./fleet.js";
import { describeMachine, describeTimes, now, readPlan } from "./measuring.js";

/** @typedef {Awaited<ReturnType<typeof startFleet>>} Fleet */
/** @typedef {{ at: number, rounds: number[], generations: number, errors: string[] }} Report */

/**
 * Resolves, with the time taken, once every reader has a value that was saved after this call.
 * @typedef {(meanwhile?: Promise<unknown>) => Promise<string>} Recovery
 *
 * @typedef {object} Subject A running cluster.
 * @property {string} description
 * @property {object[]} variants The readers' options, which they take in turn.
 * @property {object} writerOptions
 * @property {(values: Record<string, string>) => Promise<unknown>} write Commits keys, with `/` between segments.
 * @property {() => Promise<string>} readLeft
 * @property {(recovery: Recovery) => Promise<Record<string, string>>} harm Gives a row for each fault.
 * @property {() => Promise<void>} dispose
 */

const plan = readPlan({ readers: 80, processes: 4, keys: 200, rounds: 300 });
const PAUSE = 100;
// Long enough for every reader to catch up after any fault.
const PATIENCE = 120_000;
const signal = AbortSignal.timeout((2 * plan.rounds + 900) * 1000);
setMaxListeners(0, signal);

let lastRound = 0;

/** @param {number} round */
const pairOf = (round) => ({ Left: `${round}`, Right: `${round}` });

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

/** @param {Subject} subject */
async function seed({ write }) {
  // First and last, so that a reader which fetches in batches has them in different ones.
  await write({ Left: "0" });
  for (let key = 2; key < plan.keys; key++) await write({ [`Other/${key}`]: "x".repeat(40) });
  await write({ Right: "0" });
}

/** @param {Subject} subject @param {Fleet} fleet */
async function measureInPeace({ write }, fleet) {
  const times = [];
  while (lastRound < plan.rounds) {
    await sleep(PAUSE);
    const arrival = reach(fleet, ++lastRound);
    const sent = now();
    const [reports] = await Promise.all([arrival, write(pairOf(lastRound))]);
    const [error] = reports.flatMap(({ errors }) => errors);
    if (error) throw new Error(`A reader reported an error while nothing was failing: ${error}`);
    times.push(Math.max(...reports.map(({ at }) => at)) - sent);
  }
  return describeTimes(times);
}

/**
 * Saves one round after another with `config.save`, through whatever happens to the cluster.
 * @param {keyof typeof ADDERS} store
 * @param {Subject} subject
 */
async function startWriter(store, { writerOptions }) {
  // A short timeout keeps the writes coming while a member is frozen.
  const config = await ADDERS[store](new ConfigurationBuilder(), { ...writerOptions, timeout: 3000 }).buildAsync();
  // Its failures are counted below.
  config.onError(() => {});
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

/** @param {Subject} subject @param {Fleet} fleet */
async function checkFinalValue(subject, fleet) {
  const reports = await reach(fleet, lastRound);
  const stored = await subject.readLeft();
  const current = reports.flatMap(({ rounds }) => rounds).filter((round) => `${round}` === stored).length;
  if (current !== plan.readers) throw new Error(`Only ${current} readers are on the final value`);
  return {
    "Generations checked, none mixed and none a step back": reports.reduce(
      (sum, { generations }) => sum + generations,
      0,
    ),
    "Readers on the final value": current,
    "Errors that reached the readers' `onError`": reports.flatMap(({ errors }) => errors).length,
  };
}

/**
 * Makes the whole run, prints its table and ends the process.
 * @param {keyof typeof ADDERS} store
 * @param {() => Promise<Subject>} start
 */
export async function runWithFaults(store, start) {
  const machine = describeMachine();
  const subject = await start();
  try {
    await seed(subject);
    const fleet = await startFleet("checking-readers.js", plan, { store, variants: subject.variants }, signal);
    const inPeace = await measureInPeace(subject, fleet);
    console.error("The faults begin");
    const stopWriter = await startWriter(store, subject);
    const faults = await subject.harm(async (meanwhile) => {
      const began = now();
      await Promise.all([reach(fleet, lastRound + 1), meanwhile]);
      console.error(`All readers have a later save, in round ${lastRound}`);
      return `${((now() - began) / 1000).toFixed(1)} s`;
    });
    const { saved, failed } = await stopWriter();
    const saves = { "Saves during the faults, and those that failed": `${saved + failed}, ${failed}` };
    const rows = { ...inPeace, ...faults, ...saves, ...(await checkFinalValue(subject, fleet)) };
    await fleet.stop();

    console.log(`${plan.readers} readers in ${plan.processes} processes, ${plan.keys} keys, ${subject.description}`);
    console.log(`${machine}\n\n| | ${store} |\n| --- | --- |`);
    for (const [name, value] of Object.entries(rows)) console.log(`| ${name} | ${value} |`);
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  } finally {
    await subject.dispose();
    // After a failure, this disconnects the reader processes, which ends them.
    process.exit();
  }
}

/**
 * The list once from each starting point, so that every member gets its share of the readers.
 * @param {string[]} urls
 */
export const rotationsOf = (urls) => urls.map((_, at) => [...urls.slice(at), ...urls.slice(0, at)]);

/** @param {string} prefix @param {Record<string, string>} values */
export const under = (prefix, values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [prefix + key, value]));
