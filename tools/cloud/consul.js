import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { freePorts, launch } from "./processes.js";

/**
 * Talks to one agent as an operator would, without the package under test.
 * @param {string} url
 * @param {string} [token]
 */
export function adminFor(url, token) {
  /** @type {(method: string, path: string, body?: Uint8Array | string) => Promise<Buffer>} */
  const send = async (method, path, body) => {
    const headers = token ? { "X-Consul-Token": token } : {};
    const call = request(`${url}/v1/${path}`, { method, headers, agent: false, signal: AbortSignal.timeout(20_000) });
    const [response] = await once(call.end(body), "response");
    const answer = await buffer(response);
    if (response.statusCode !== 200 && response.statusCode !== 404) throw new Error(`${path}: ${answer}`);
    return answer;
  };
  /** @type {(method: string, path: string, body?: object) => Promise<any>} */
  const call = async (method, path, body) => JSON.parse(`${await send(method, path, JSON.stringify(body))}` || "null");

  return {
    send,
    call,
    /**
     * Writes keys in one transaction. `undefined` deletes.
     * @param {Record<string, string | Uint8Array | undefined>} values
     */
    write: (values) =>
      call(
        "PUT",
        "txn",
        Object.entries(values).map(([Key, value]) => ({
          KV:
            value === undefined
              ? { Verb: "delete", Key }
              : { Verb: "set", Key, Value: Buffer.from(value).toString("base64") },
        })),
      ),
    /**
     * The keys under a prefix, without it, and their values.
     * @param {string} prefix
     */
    async read(prefix) {
      /** @type {{ Key: string, Value: string | null }[]} */
      const entries = (await call("GET", `kv/${prefix}?recurse&consistent`)) ?? [];
      return Object.fromEntries(
        entries.map(({ Key, Value }) => [Key.slice(prefix.length), `${Buffer.from(Value ?? "", "base64")}`]),
      );
    },
  };
}

/**
 * @typedef {object} ClusterOptions
 * @property {number} [size] Default: 3.
 * @property {boolean} [acl] Denies everything to a caller without a token. The cluster's `token` may do anything.
 * @property {{ cert: string, key: string }} [tls] The files to serve each member's `secureUrl` with.
 */

/**
 * Starts an empty Consul cluster on free loopback ports, and resolves once it has a leader.
 * @param {string} program
 * @param {ClusterOptions} [options]
 */
export async function startConsul(program, { size = 3, acl = false, tls } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "confstack-consul-"));
  const token = acl ? randomUUID() : undefined;
  const free = await freePorts(4 * size);
  const ports = Array.from({ length: size }, (_, position) => {
    const [http, https, server, serf_lan] = free.slice(4 * position);
    return { http, https: tls ? https : -1, server, serf_lan, dns: -1, grpc: -1, serf_wan: -1 };
  });

  const members = ports.map((own, position) => {
    const file = join(folder, `member${position}.json`);
    const config = {
      server: true,
      bootstrap_expect: size,
      node_name: `member${position}`,
      node_id: randomUUID(),
      data_dir: join(folder, `member${position}`),
      bind_addr: "127.0.0.1",
      advertise_addr: "127.0.0.1",
      client_addr: "127.0.0.1",
      ports: own,
      retry_join: ports.filter((other) => other !== own).map(({ serf_lan }) => `127.0.0.1:${serf_lan}`),
      retry_interval: "200ms",
      disable_update_check: true,
      disable_anonymous_signature: true,
      log_level: "warn",
      // The timing that Consul advises for production. By default, an election takes five times as long.
      performance: { raft_multiplier: 1 },
      // A whole fleet connects from this one address.
      limits: { http_max_conns_per_client: 10_000 },
      ...(acl && { acl: { enabled: true, default_policy: "deny", tokens: { master: token, agent: token } } }),
      ...(tls && { cert_file: tls.cert, key_file: tls.key }),
    };
    writeFileSync(file, JSON.stringify(config));
    const url = `http://127.0.0.1:${own.http}`;
    const admin = adminFor(url, token);
    const start = () => launch([program, "agent", `-config-file=${file}`], { PATH: process.env.PATH });
    let server = start();
    // Both need a leader, and the first needs the token to have been set up.
    const ready = () => server.answers(() => (acl ? admin.call("GET", "acl/policies") : admin.read("-/")));
    return {
      url,
      secureUrl: `https://127.0.0.1:${own.https}`,
      raftAddress: `127.0.0.1:${own.server}`,
      admin,
      ready,
      kill: () => server.kill(),
      freeze: () => server.signal("SIGSTOP"),
      thaw: () => server.signal("SIGCONT"),
      /** Starts a killed member again. */
      restart() {
        server = start();
        return ready();
      },
    };
  });

  async function dispose() {
    await Promise.all(members.map((member) => member.kill()));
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
    token,
    urls: members.map(({ url }) => url),
    /** The member that says it leads. Those that are down are passed over. */
    leader: () =>
      Promise.any(
        members.map(async (member) => {
          if ((await member.admin.call("GET", "status/leader")) === member.raftAddress) return member;
          throw new Error(`${member.url} does not lead`);
        }),
      ),
    dispose,
  };
}
