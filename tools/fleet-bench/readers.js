// One process of the fleet: several independent configurations, each with its own connection.
import { ConfigurationBuilder } from "@confstack/core";
import { addDatabase } from "@confstack/sql";

process.on("disconnect", () => process.exit());
process.once("message", async ({ count, options }) => {
  // A whole fleet that starts on one small machine can outlast the usual timeout.
  const start = () => addDatabase(new ConfigurationBuilder(), { ...options, timeout: 60_000 }).buildAsync();
  const configs = await Promise.all(Array.from({ length: count }, start));
  let arrived = 0;
  for (const config of configs) {
    config.onError((error) => process.send({ error: error.message }));
    config.onChange(() => {
      if (++arrived % count) return;
      // This clock is the same for every process of the machine.
      const at = Number(process.hrtime.bigint()) / 1e6;
      process.send({ at, values: configs.map((reader) => reader.get("Round")) });
    });
  }
  process.send({});
});
