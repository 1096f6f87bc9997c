// Work that must not grow faster than its input. Each measure takes a `count`, and is run at two of them.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { BindingError, bind } from "@confstack/binder";
import { ConfigurationBuilder, errorField } from "@confstack/core";
import { addInterpolation } from "@confstack/interpolation";
import { addInMemoryCollection } from "@confstack/memory";
import * as z from "zod";
import { REPOSITORY } from "../../build/compile.js";
import { range, settings } from "../data.js";
import { check, median, warmTime } from "../timing.js";
import { fileLoader } from "./size.js";

/** @typedef {{ root: string, count: number, copies?: number }} Size */

/** @param {() => unknown} action */
const timeOnce = (action) => warmTime(action, { warmUps: 0, runs: 1 });

/**
 * The median time of an action on something newly made. Runs go on for a while first, so that the smaller size is
 * compiled as well as the larger. It is timed on several `copies` at once: a median of single short runs would leave
 * out the garbage collection that every long run has.
 * @type {<Subject>(make: () => Subject, action: (subject: Subject) => unknown, copies?: number) => { time: number }}
 */
function timeOnFresh(make, action, copies = 1) {
  const times = [];
  for (const start = performance.now(); times.length < 6 || performance.now() - start < 1000; ) {
    const subjects = Array.from({ length: copies }, make);
    times.push(timeOnce(() => subjects.map(action)) / copies);
  }
  return { time: median(times.slice(times.length / 2)) };
}

/** @param {import("@confstack/core").ConfigurationData} data */
const builderWith = (data) => addInMemoryCollection(new ConfigurationBuilder(), data);

/** @type {(config: import("@confstack/core").ConfigurationRoot, count: number) => void} */
function setKeys(config, count) {
  for (const index of range(count)) config.set(`New:Key${index}`, index);
  check(config.get(`New:Key${count - 1}`) === `${count - 1}`, "set");
}

/** @param {Size & { format: string }} options */
export async function loadDenseFile({ root, format, count }) {
  const load = await fileLoader(format, join(root, `dense/${count}.${format}`));
  let refused = 0;
  const time = timeOnce(() => {
    try {
      check(load().exists(), format);
    } catch (error) {
      if (errorField(error, "code") !== "LIMIT_EXCEEDED") throw error;
      refused = 1;
    }
  });
  return { time, refused };
}

/** @param {Size} options */
export const setDistinctKeys = ({ count, copies }) =>
  timeOnFresh(
    () => builderWith({}).build(),
    (config) => setKeys(config, count),
    copies,
  );

/** @param {Size & { interpolate: boolean }} options */
export function setOverManyKeys({ count, copies, interpolate }) {
  const data = settings(count, 0);
  return timeOnFresh(
    () => (interpolate ? addInterpolation(builderWith(data)) : builderWith(data)).build(),
    (config) => setKeys(config, 100),
    copies,
  );
}

/** @param {Size} options */
export function bindMissingKeys({ count, copies }) {
  const schema = z.object(Object.fromEntries(range(count).map((index) => [`wanted${index}`, z.string()])));
  const data = Object.fromEntries(range(count).map((index) => [`present${index}`, "x"]));
  return timeOnFresh(
    () => builderWith(data).build(),
    (config) => {
      let issues = 0;
      try {
        bind(config, schema);
      } catch (error) {
        if (error instanceof BindingError) issues = error.issues.length;
      }
      check(issues === count, "missing keys");
    },
    copies,
  );
}

/** @param {number} count */
function manyLayers(count) {
  const builder = new ConfigurationBuilder();
  for (const index of range(count)) addInMemoryCollection(builder, { Shared: index, [`Own${index}`]: index });
  return builder;
}

/** @param {Size} options */
export const buildLayers = ({ count, copies }) =>
  timeOnFresh(
    () => manyLayers(count),
    (builder) => check(builder.build().get("Shared") === `${count - 1}`, "layers"),
    copies,
  );

/** @param {Size} options */
export const debugViewOfLayers = ({ count, copies }) =>
  timeOnFresh(
    () => manyLayers(count).build(),
    (config) => check(config.getDebugView().includes(`Own${count - 1}`), "debug view"),
    copies,
  );

/** @param {Size} options */
export function checkCommand({ root, count }) {
  const args = [join(REPOSITORY, "packages/cli/bin/confstack.js"), "check", "--dir", join(root, `check/${count}`)];
  return { time: timeOnce(() => execFileSync(process.execPath, args, { stdio: "ignore", env: {} })) };
}
