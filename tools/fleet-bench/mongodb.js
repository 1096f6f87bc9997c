// A MongoDB replica set of three: the primary is killed, members are frozen, and a secondary lags.
import { setTimeout as sleep } from "node:timers/promises";
import { installMongoDb } from "@confstack/cloud/install";
import { startMongoDb } from "@confstack/cloud/mongodb";
import { MongoClient } from "mongodb";
import { runWithFaults } from "./faults.js";

await runWithFaults("MongoDB", async () => {
  const { members, url, leader, dispose } = await startMongoDb(installMongoDb(), { size: 3 });
  const client = new MongoClient(url, { w: "majority" });
  const collection = await client.db().createCollection("settings");
  const options = { url, collection: "settings", layout: "key-value" };
  return {
    description: `3 members of MongoDB ${(await members[0].run({ buildInfo: 1 })).version}`,
    // A poller asks during an election, when only a secondary can answer. A stream stays quiet until it is over.
    variants: [
      { ...options, reloadOnChange: true },
      { ...options, pollInterval: 1000 },
    ],
    writerOptions: options,
    write(values) {
      const updates = Object.entries(values).map(([key, value]) => ({
        updateOne: { filter: { key: key.replaceAll("/", ":") }, update: { $set: { value } }, upsert: true },
      }));
      return client.withSession((session) => session.withTransaction(() => collection.bulkWrite(updates, { session })));
    },
    readLeft: async () => (await collection.findOne({ key: "Left" }))?.value,
    dispose,
    async harm(recovery) {
      /** @param {(typeof members)[number]} frozen */
      async function whileFrozen(frozen) {
        frozen.freeze();
        const time = await recovery();
        frozen.thaw();
        await frozen.ready();
        await recovery();
        return time;
      }

      /** @param {Promise<unknown>} [meanwhile] */
      async function killPrimary(meanwhile) {
        const killed = await leader();
        await killed.kill();
        const time = await recovery(meanwhile);
        await killed.restart();
        return time;
      }

      async function secondary() {
        const primary = await leader();
        return members[(members.indexOf(primary) + 1) % members.length];
      }

      const rows = {
        "Leader killed": await killPrimary(),
        "Follower frozen": await whileFrozen(await secondary()),
        "Leader frozen": await whileFrozen(await leader()),
      };

      const lagging = await secondary();
      await lagging.lag();
      // Three saves later, every reader is well ahead of it.
      for (let round = 0; round < 3; round++) await recovery();
      // It goes on lagging through the election's first seconds. No write can have a majority until it stops.
      const caughtUp = sleep(5000).then(lagging.catchUp);
      return { ...rows, "Follower lagging, leader killed": await killPrimary(caughtUp) };
    },
  };
});
