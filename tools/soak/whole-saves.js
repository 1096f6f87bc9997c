// The reader's side of the scenarios: each is watched twice, by events and by polling.
import { join } from "node:path";
import { ConfigurationBuilder } from "@confstack/core";
import { SCENARIOS } from "./scenarios.js";

/** @typedef {Record<string, { writes: number, stalled: number[] }>} Written What the writer did in each scenario. */

const POLL_MS = 50;

/** @param {string} directory */
export function watchScenarios(directory) {
  const results = Object.entries(SCENARIOS).flatMap(([name, { keys, add }]) =>
    [false, POLL_MS].map((polling) => {
      const builder = new ConfigurationBuilder().setBasePath(join(directory, name));
      add(builder, { reloadOnChange: true, polling });
      const config = builder.build();
      const versions = () => keys.map((key) => Number(config.get(key) ?? Number.NaN));
      /**
       * For each generation that was not whole, the versions that may be to blame.
       * @type {number[][]}
       */
      const partial = [];
      const result = { name, polling, versions, partial, changes: 0, errors: 0 };
      let lastWhole = 0;
      config.onChange(() => {
        result.changes++;
        const found = versions();
        if (found.every((version) => version === found[0] && version >= lastWhole)) lastWhole = found[0];
        else partial.push([...found, lastWhole + 1]);
      });
      config.onError(() => result.errors++);
      return result;
    }),
  );

  return {
    /** @param {Written} written */
    haveCaughtUp: (written) =>
      results.every(({ name, versions }) => versions().every((version) => version === written[name].writes)),
    /** @param {Written} written */
    summarise: (written) =>
      results.map(({ name, polling, partial, changes, errors }) => {
        const { writes, stalled } = written[name];
        const unexcused = partial.filter((versions) => !versions.some((version) => stalled.includes(version)));
        const by = polling ? "polling" : "events";
        return { name, by, writes, stalledWrites: stalled.length, changes, errors, partial: unexcused.length };
      }),
  };
}
