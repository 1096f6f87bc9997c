import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { adminFor, base64 } from "./etcd-admin.js";
import { startPeerNetwork } from "./peer-network.js";
import { freePorts, launch } from "./processes.js";

/**
 * @typedef {object} ClusterOptions
 * @property {number} [size] Default: 3.
 * @property {string[]} [flags] More arguments for each member.
 * @property {boolean} [partitions] Relays the members' traffic through this process, for `isolate`.
 * @property {{ ca: string, cert: string, key: string }} [tls] The files to serve with. Clients need a certificate too.
 */

/**
 * Starts an empty etcd cluster on free loopback ports, and resolves once it has a leader.
 * @param {string} program
 * @param {ClusterOptions} [options]
 */
export async function startEtcd(program, { size = 3, flags = [], partitions = false, tls } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "confstack-etcd-"));
  const ports = await freePorts(2 * size);
  const peerPorts = ports.slice(size);
  const network = partitions ? await startPeerNetwork(peerPorts) : undefined;
  const peers = (network?.ports ?? peerPorts).map((port) => `http://127.0.0.1:${port}`);
  const secure = tls
    ? ["--client-cert-auth", `--trusted-ca-file=${tls.ca}`, `--cert-file=${tls.cert}`, `--key-file=${tls.key}`]
    : [];
  const adminTls = tls && { ca: readFileSync(tls.ca), cert: readFileSync(tls.cert), key: readFileSync(tls.key) };

  const members = ports.slice(0, size).map((port, position) => {
    const url = `${tls ? "https" : "http"}://127.0.0.1:${port}`;
    const data = join(folder, `member${position}`);
    const command = [
      program,
      `--name=member${position}`,
      `--data-dir=${data}`,
      `--listen-client-urls=${url}`,
      `--advertise-client-urls=${url}`,
      `--listen-peer-urls=http://127.0.0.1:${peerPorts[position]}`,
      `--initial-advertise-peer-urls=${peers[position]}`,
      `--initial-cluster=${peers.map((peer, at) => `member${at}=${peer}`).join(",")}`,
      // A member that comes back must not depose a healthy leader. Later versions do this by default.
      "--pre-vote",
      ...secure,
      ...flags,
    ];
    const admin = adminFor(url, { tls: adminTls });
    const start = () => launch(command, { PATH: process.env.PATH });
    let server = start();
    // A linearizable read needs a leader. A refusal for want of a password shows as well that the member serves.
    const read = () =>
      admin.call("kv/range", { key: base64("-") }).catch((error) => {
        if (!error.message.includes("user name is empty")) throw error;
      });
    const ready = () => server.answers(read);
    return {
      url,
      admin,
      ready,
      kill: () => server.kill(),
      freeze: () => server.signal("SIGSTOP"),
      thaw: () => server.signal("SIGCONT"),
      /** Starts a killed member again. With `empty`, it has lost its data. */
      restart({ empty = false } = {}) {
        if (empty) rmSync(data, { recursive: true });
        server = start();
        return ready();
      },
      /** Cuts it off from the other members until `mend`. */
      async isolate() {
        if (!network) throw new Error("isolate needs the partitions option");
        const { header } = await admin.call("maintenance/status");
        network.isolate({ position, id: BigInt(header.member_id).toString(16) });
      },
    };
  });

  async function dispose() {
    await Promise.all(members.map((member) => member.kill()));
    network?.dispose();
    rmSync(folder, { recursive: true, force: true });
  }

  try {
    await Promise.all(members.map((member) => member.ready()));
  } catch (error) {
    await dispose();
    throw error;
  }

  return {
    members,
    urls: members.map(({ url }) => url),
    /** The member that says it leads. Those that are down are passed over. */
    leader: () =>
      Promise.any(
        members.map(async (member) => {
          const { header, leader } = await member.admin.call("maintenance/status");
          if (leader !== header.member_id) throw new Error(`${member.url} does not lead`);
          return member;
        }),
      ),
    mend: () => network?.isolate(undefined),
    dispose,
  };
}
