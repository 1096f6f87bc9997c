import { randomUUID } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeCertificate } from "../cloud/certificate.js";
import { freePorts, launch } from "../cloud/processes.js";
import { PROGRAMS } from "./programs.js";
import { requestJson } from "./request.js";

/** @typedef {{ updates?: string[], [setting: string]: unknown }} Grant Paths to update, and settings for Vault. */

/**
 * Starts the vault program with a HOME of its own, and none of this process's variables.
 * @param {string} folder
 * @param {"server" | "agent"} role
 * @param {object} config
 */
export function launchVault(folder, role, config) {
  const file = join(folder, `${role}.json`);
  writeFileSync(file, JSON.stringify(config));
  const env = { PATH: process.env.PATH, HOME: folder, CHECKPOINT_DISABLE: "1" };
  return launch([join(PROGRAMS ?? "", "vault"), role, `-config=${file}`], env);
}

/** Starts an unsealed Vault in memory, on a free loopback port, with KV version 2 at secret/ and AppRole enabled. */
export async function startVault({ tls = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "confstack-vault-"));
  const [port] = await freePorts(1);
  const url = `${tls ? "https" : "http"}://127.0.0.1:${port}`;
  const files = tls ? writeCertificate(folder) : undefined;
  const ca = files && readFileSync(files.cert, "utf8");
  const security = files ? { tls_cert_file: files.cert, tls_key_file: files.key } : { tls_disable: true };
  const server = launchVault(folder, "server", {
    storage: { inmem: {} },
    listener: [{ tcp: { address: `127.0.0.1:${port}`, ...security } }],
    api_addr: url,
    disable_clustering: true,
    disable_mlock: true,
  });
  let rootToken = "";

  /**
   * Calls the API, as root unless a token is given.
   * @param {string} method
   * @param {string} path
   * @param {unknown} [body]
   */
  const call = (method, path, body, token = rootToken) =>
    requestJson(`${url}/v1/${path}`, { method, ca, headers: { "X-Vault-Token": token } }, body);

  /** @param {string} path @param {unknown} [body] */
  const write = (path, body = {}) => call("POST", path, body);

  /**
   * Makes a policy, and resolves with its name.
   * @param {string[]} reads
   * @param {string[]} updates
   */
  async function policy(reads, updates = []) {
    const name = randomUUID();
    const rules = [...reads.map((path) => [path, "read"]), ...updates.map((path) => [path, "update"])];
    const text = rules.map(([path, right]) => `path ${JSON.stringify(path)} { capabilities = ["${right}"] }`);
    await write(`sys/policies/acl/${name}`, { policy: text.join("\n") });
    return name;
  }

  async function dispose() {
    await server.kill();
    rmSync(folder, { recursive: true, force: true });
  }

  try {
    await server.answers(() => call("GET", "sys/init"));
    const { keys, root_token } = await write("sys/init", { secret_shares: 1, secret_threshold: 1 });
    rootToken = root_token;
    const unseal = () => write("sys/unseal", { key: keys[0] });
    await unseal();
    await write("sys/mounts/secret", { type: "kv", options: { version: "2" } });
    await write("sys/auth/approle", { type: "approle" });
    // A new KV mount takes a moment to upgrade itself.
    await server.answers(() => write("secret/data/ready", { data: {} }));
    return {
      ...{ url, port, ca, rootToken, call, write, policy, unseal, dispose },

      /**
       * Makes a token that can read these paths.
       * @param {string[]} reads
       * @param {Grant} grant
       * @returns {Promise<string>}
       */
      async token(reads, { updates = [], ...settings } = {}) {
        const policies = [await policy(reads, updates)];
        return (await write("auth/token/create-orphan", { policies, ...settings })).auth.client_token;
      },

      /**
       * Makes an AppRole that can read these paths.
       * @param {string[]} reads
       * @param {Grant} grant
       */
      async appRole(reads, { updates = [], ...settings } = {}) {
        const role = `auth/approle/role/${randomUUID()}`;
        await write(role, { token_policies: [await policy(reads, updates)], ...settings });
        const roleId = (await call("GET", `${role}/role-id`)).data.role_id;
        return { roleId, secretId: (await write(`${role}/secret-id`)).data.secret_id };
      },

      /**
       * Mounts the database engine at database/, for a server from `startPostgres`.
       * @param {string} postgresUrl
       */
      async connectPostgres(postgresUrl) {
        const { host, username, password } = new URL(postgresUrl);
        await write("sys/mounts/database", { type: "database" });
        await write("database/config/postgres", {
          ...{ plugin_name: "postgresql-database-plugin", allowed_roles: "*", username, password },
          connection_url: `postgres://{{username}}:{{password}}@${host}/postgres?sslmode=disable`,
          username_template: "v-{{.RoleName}}-{{random 10}}",
        });
      },

      /**
       * Makes database/creds/NAME. Its users can read every table, and are named v-NAME-….
       * @param {string} name
       */
      databaseRole: (name, settings = {}) =>
        write(`database/roles/${name}`, {
          db_name: "postgres",
          creation_statements: `create role "{{name}}" login password '{{password}}' valid until '{{expiration}}' in role pg_read_all_data`,
          revocation_statements: 'drop role if exists "{{name}}"',
          ...settings,
        }),
    };
  } catch (error) {
    await dispose();
    throw error;
  }
}
