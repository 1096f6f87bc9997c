// One process of the fleet: several independent configurations, each with its own connection.
import { ConfigurationBuilder } from "@confstack/core";
import { addDatabase } from "@confstack/sql";
import { serveAsReaders } from "./fleet.js";
import { now } from "./measuring.js";

serveAsReaders(async ({ count, options }, send) => {
  // A whole fleet that starts on one small machine can outlast the usual timeout.
  const start = () => addDatabase(new ConfigurationBuilder(), { ...options, timeout: 60_000 }).buildAsync();
  const configs = await Promise.all(Array.from({ length: count }, start));
  let arrived = 0;
  for (const config of configs) {
    config.onError((error) => send({ error: error.message }));
    config.onChange(() => {
      if (++arrived % count) return;
      send({ at: now(), values: configs.map((reader) => reader.get("Round")) });
    });
  }
});
