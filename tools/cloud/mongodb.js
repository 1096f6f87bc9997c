import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MongoClient } from "mongodb";
import { freePorts, launch } from "./processes.js";

/**
 * @typedef {object} DeploymentOptions
 * @property {number} [size] The members of a replica set. Default: a standalone server.
 * @property {boolean} [auth] For a standalone server: needs a login, and has one user, `ROOT`.
 * @property {string} [pem] The file of a certificate and its key. Clients may then use TLS, or not.
 */

/** The user of a server with `auth`, who may do anything. */
export const ROOT = { username: "root", password: "root-for-tests" };

/**
 * Starts an empty MongoDB on free loopback ports, and resolves once it takes writes.
 * @param {string} program
 * @param {DeploymentOptions} [options]
 */
export async function startMongoDb(program, { size, auth = false, pem } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "confstack-mongodb-"));
  const members = (await freePorts(size ?? 1)).map((port) => {
    const host = `127.0.0.1:${port}`;
    const data = join(folder, `${port}`);
    mkdirSync(data);
    const command = [
      program,
      `--dbpath=${data}`,
      "--bind_ip=127.0.0.1",
      `--port=${port}`,
      "--nounixsocket",
      "--quiet",
      "--wiredTigerCacheSizeGB=0.25",
      "--setParameter=diagnosticDataCollectionEnabled=false",
      // For the failCommand fail point.
      "--setParameter=enableTestCommands=1",
      ...(size ? ["--replSet=test", "--oplogSize=50"] : []),
      ...(auth ? ["--auth"] : []),
      ...(pem ? ["--tlsMode=allowTLS", `--tlsCertificateKeyFile=${pem}`, `--tlsCAFile=${pem}`] : []),
      ...(pem ? ["--tlsAllowConnectionsWithoutCertificates"] : []),
    ];
    const start = () => launch(command, { PATH: process.env.PATH });
    let server = start();

    /**
     * Runs a command on this member's admin database, without a login.
     * @param {import("mongodb").Document} order
     */
    async function run(order) {
      const client = new MongoClient(`mongodb://${host}`, { directConnection: true, serverSelectionTimeoutMS: 2000 });
      try {
        return await client.db("admin").command(order);
      } finally {
        await client.close();
      }
    }
    /** @param {(hello: import("mongodb").Document) => unknown} holds */
    const until = (holds) =>
      server.answers(async () => {
        if (!holds(await run({ hello: 1 }))) throw new Error(`${host} is not ready`);
      });
    const ready = () => until((hello) => hello.isWritablePrimary || hello.secondary);
    return {
      host,
      run,
      until,
      ready,
      kill: () => server.kill(),
      freeze: () => server.signal("SIGSTOP"),
      thaw: () => server.signal("SIGCONT"),
      /** Keeps a secondary from applying writes, until `catchUp`. It still answers and votes. */
      lag: () => run({ fsync: 1, lock: true }),
      catchUp: () => run({ fsyncUnlock: 1 }),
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

  /** The member that takes writes, as soon as there is one. Those that are down are passed over. */
  const leader = async () => {
    const asked = members.map(async (member) => {
      if ((await member.run({ hello: 1 })).isWritablePrimary) return member;
      throw new Error(`${member.host} is not the primary`);
    });
    return Promise.any(asked);
  };

  const [first] = members;
  try {
    await Promise.all(members.map((member) => member.until(() => true)));
    if (size) {
      // By default, a dead primary is replaced only after ten seconds.
      const settings = { electionTimeoutMillis: 3000, heartbeatIntervalMillis: 500 };
      await first.run({
        replSetInitiate: { _id: "test", members: members.map(({ host }, _id) => ({ _id, host })), settings },
      });
      await Promise.all(members.map((member) => member.until((hello) => hello.primary)));
      await Promise.all(members.map((member) => member.ready()));
    }
    if (auth) await first.run({ createUser: ROOT.username, pwd: ROOT.password, roles: ["root"] });
  } catch (error) {
    await dispose();
    throw error;
  }

  const url = `mongodb://${members.map(({ host }) => host).join(",")}/shop${size ? "?replicaSet=test" : ""}`;
  return { members, url, leader, dispose };
}
