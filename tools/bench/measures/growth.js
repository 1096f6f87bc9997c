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

/** @typedef {{ root: string, count: number }} Size */

/** @param {() => unknown} action */
const timeOnce = (action) => warmTime(action, { warmUps: 0, runs: 1 });

/**
 * The median time of an action on something newly made. Runs go on for a while first, so that the smaller size is
 * compiled as well as the larger.
 * @type {<Subject>(make: () => Subject, action: (subject: Subject) => unknown) => { time: number }}
 */
function timeOnFresh(make, action) {
  const times = [];
  for (const start = performance.now(); times.length < 6 || performance.now() - start < 1000; ) {
    const subject = make();
    times.push(timeOnce(() => action(subject)));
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
export const setDistinctKeys = ({ count }) =>
  timeOnFresh(
    () => builderWith({}).build(),
    (config) => setKeys(config, count),
  );

/** @param {Size & { interpolate: boolean }} options */
export function setOverManyKeys({ count, interpolate }) {
  const data = settings(count, 0);
  return timeOnFresh(
    () => (interpolate ? addInterpolation(builderWith(data)) : builderWith(data)).build(),
    (config) => setKeys(config, 100),
  );
}

/** @param {Size} options */
export function bindMissingKeys({ count }) {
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
  );
}

/** @param {number} count */
function manyLayers(count) {
  const builder = new ConfigurationBuilder();
  for (const index of range(count)) addInMemoryCollection(builder, { Shared: index, [`Own${index}`]: index });
  return builder;
}

/** @param {Size} options */
export const buildLayers = ({ count }) =>
  timeOnFresh(
    () => manyLayers(count),
    (builder) => check(builder.build().get("Shared") === `${count - 1}`, "layers"),
  );

/** @param {Size} options */
export const debugViewOfLayers = ({ count }) =>
  timeOnFresh(
    () => manyLayers(count).build(),
    (config) => check(config.getDebugView().includes(`Own${count - 1}`), "debug view"),
  );

/** @param {Size} options */
export function checkCommand({ root, count }) {
  const args = [join(REPOSITORY, "packages/cli/bin/confstack.js"), "check", "--dir", join(root, `check/${count}`)];
  return { time: timeOnce(() => execFileSync(process.execPath, args, { stdio: "ignore", env: {} })) };
}
