// Three Consul servers: the leader is killed, and members are frozen, which leaves them behind when they thaw.
import { startConsul } from "@confstack/cloud/consul";
import { installConsul } from "@confstack/cloud/install";
import { rotationsOf, runWithFaults, under } from "./faults.js";

const prefix = "fleet/";

await runWithFaults("Consul", async () => {
  const { members, urls, leader, dispose } = await startConsul(installConsul());
  const { admin } = await leader();
  // A frozen agent is left only after `wait`. With the default `minInterval`, that limit is all that would be measured.
  const following = { prefix, reloadOnChange: true, wait: 5000, minInterval: 50 };
  return {
    description: `3 servers of Consul ${(await admin.call("GET", "agent/self")).Config.Version}`,
    variants: [false, true].flatMap((stale) => rotationsOf(urls).map((own) => ({ ...following, urls: own, stale }))),
    writerOptions: { urls, prefix },
    write: (values) => admin.write(under(prefix, values)),
    readLeft: async () => (await admin.read(prefix)).Left,
    dispose,
    async harm(recovery) {
      /** @param {(typeof members)[number]} frozen */
      async function whileFrozen(frozen) {
        frozen.freeze();
        const time = await recovery();
        frozen.thaw();
        await frozen.ready();
        return time;
      }

      const killed = await leader();
      await killed.kill();
      const afterKill = await recovery();
      await killed.restart();
      const next = await leader();
      // The member that was killed has no readers left.
      const [follower] = members.filter((member) => member !== next && member !== killed);
      const rows = {
        "Leader killed": afterKill,
        "Follower frozen": await whileFrozen(follower),
        "Leader frozen": await whileFrozen(await leader()),
      };

      // The readers of the killed leader move on to a member that has only just thawed.
      const last = await leader();
      const lagging = members[(members.indexOf(last) + 1) % members.length];
      lagging.freeze();
      await recovery();
      await last.kill();
      lagging.thaw();
      const afterLag = await recovery();
      await last.restart();
      return { ...rows, "Follower lagging, leader killed": afterLag };
    },
  };
});
