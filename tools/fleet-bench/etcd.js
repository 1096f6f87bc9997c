// Three members of etcd: the leader is killed, and members are frozen while history is compacted.
import { setTimeout as sleep } from "node:timers/promises";
import { startEtcd } from "@confstack/cloud/etcd";
import { installEtcd } from "@confstack/cloud/install";
import { rotationsOf, runWithFaults, under } from "./faults.js";

const prefix = "fleet/";

await runWithFaults("etcd", async () => {
  const { members, urls, leader, dispose } = await startEtcd(installEtcd());
  const { admin } = await leader();
  return {
    description: `3 members of etcd ${(await admin.call("maintenance/status")).version}`,
    variants: rotationsOf(urls).map((rotated) => ({ urls: rotated, prefix, reloadOnChange: true })),
    writerOptions: { urls, prefix },
    write: (values) => admin.write(under(prefix, values)),
    readLeft: async () => (await admin.read(prefix)).Left,
    dispose,
    async harm(recovery) {
      /** @param {(typeof members)[number]} frozen */
      async function whileFrozen(frozen) {
        frozen.freeze();
        const other = members[(members.indexOf(frozen) + 1) % members.length];
        // The frozen member's readers notice after some seconds. By then, the revisions that they missed are gone.
        const time = await recovery(sleep(3000).then(other.admin.compact));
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
      return {
        "Leader killed": afterKill,
        "Follower frozen": await whileFrozen(follower),
        "Leader frozen": await whileFrozen(await leader()),
      };
    },
  };
});
