// One process of a fleet under faults. Each reader checks every generation that it publishes.
import { ConfigurationBuilder } from "@confstack/core";
import { ADDERS } from "./adders.js";
import { serveAsReaders } from "./fleet.js";
import { now } from "./measuring.js";

serveAsReaders(async ({ count, options }, send) => {
  /** @type {{ store: keyof typeof ADDERS, variants: object[] }} */
  const { store, variants } = options;
  const add = ADDERS[store];
  const configs = await Promise.all(
    Array.from({ length: count }, (_, position) =>
      add(new ConfigurationBuilder(), variants[position % variants.length]).buildAsync(),
    ),
  );
  const rounds = configs.map((config) => Number(config.get("Left")));
  const changedAt = configs.map(now);
  let generations = 0;
  /** @type {string[]} */
  const errors = [];
  let awaited = Infinity;

  function answerIfArrived() {
    if (Math.min(...rounds) < awaited) return;
    awaited = Infinity;
    send({ at: Math.max(...changedAt), rounds, generations, errors });
  }

  for (const [position, config] of configs.entries()) {
    config.onError(({ message }) => errors.push(message));
    config.onChange(() => {
      changedAt[position] = now();
      const [left, right] = [config.get("Left"), config.get("Right")];
      if (left === undefined || left !== right) send({ error: `Mixed read: ${left} and ${right}` });
      if (Number(left) < rounds[position]) send({ error: `Step back: from ${rounds[position]} to ${left}` });
      rounds[position] = Number(left);
      generations++;
      answerIfArrived();
    });
  }
  process.on("message", (/** @type {{ round: number }} */ { round }) => {
    awaited = round;
    answerIfArrived();
  });
});
