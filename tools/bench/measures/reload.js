import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { ConfigurationBuilder, createChangeTokenSource } from "@confstack/core";
import { addJsonFile } from "@confstack/json";
import { check, median, warmTime } from "../timing.js";

/** @param {{ root: string }} options */
export function reloadSmallLayer({ root }) {
  const { getToken, notify } = createChangeTokenSource();
  let version = 0;
  const load = () => ({ Section7: { Setting140: ++version }, Section4000: { Setting80000: version }, Extra: version });
  const builder = addJsonFile(new ConfigurationBuilder(), join(root, "large/0.json"));
  builder.add({ build: () => ({ name: "small", load, getReloadToken: getToken }) });
  const build = warmTime(() => builder.build().dispose(), { warmUps: 2, runs: 5 });
  const config = builder.build();
  let heard = 0;
  config.onChange(() => heard++);
  const time = warmTime(notify, { warmUps: 0, runs: 21 });
  check(heard === 21 && config.get("Section7:Setting140") === `${version}`, "reload");
  return { time, build };
}

/** @param {{ root: string }} options */
export async function saveToListener({ root }) {
  const file = join(root, "watched.json");
  writeFileSync(file, '{ "V": 0 }');
  const config = addJsonFile(new ConfigurationBuilder(), file, { reloadOnChange: true }).build();
  const keepAlive = setTimeout(() => check(false, "no change arrived"), 30_000);
  const times = [];
  for (let version = 1; version <= 5; version++) {
    await pause(300);
    const heard = new Promise((resolve) => config.getReloadToken().onChange(() => resolve(undefined)));
    const start = performance.now();
    writeFileSync(file, `{ "V": ${version} }`);
    await heard;
    times.push(performance.now() - start);
    check(config.get("V") === `${version}`, "watch");
  }
  clearTimeout(keepAlive);
  return { time: median(times) };
}
