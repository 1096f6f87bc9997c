import { generateKeyPairSync, randomUUID } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeCertificate } from "../cloud/certificate.js";
import { startEtcd } from "../cloud/etcd.js";
import { installEtcd } from "../cloud/install.js";
import { freePorts, launch } from "../cloud/processes.js";
import { PROGRAMS } from "./programs.js";
import { requestJson } from "./request.js";

/** Starts a Kubernetes API server on a free loopback port: enough to issue and review service account tokens. */
export async function startKubernetes() {
  const etcd = await startEtcd(installEtcd(), { size: 1 });
  const folder = mkdtempSync(join(tmpdir(), "confstack-kubernetes-"));
  const [port] = await freePorts(1);
  const url = `https://127.0.0.1:${port}`;
  const adminToken = randomUUID();
  const files = writeCertificate(folder);
  const [users, signingKey] = [join(folder, "users.csv"), join(folder, "signing.key")];
  writeFileSync(users, `${adminToken},admin,1,system:masters\n`);
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  writeFileSync(signingKey, privateKey.export({ type: "pkcs1", format: "pem" }));
  const flags = {
    "etcd-servers": etcd.urls[0],
    "bind-address": "127.0.0.1",
    "advertise-address": "127.0.0.1",
    "secure-port": port,
    "tls-cert-file": files.cert,
    "tls-private-key-file": files.key,
    "token-auth-file": users,
    "service-account-issuer": url,
    "service-account-key-file": signingKey,
    "service-account-signing-key-file": signingKey,
    "service-cluster-ip-range": "10.0.0.0/24",
    "endpoint-reconciler-type": "none",
  };
  const args = Object.entries(flags).map(([name, value]) => `--${name}=${value}`);
  const server = launch([join(PROGRAMS ?? "", "kube-apiserver"), ...args], { PATH: process.env.PATH, HOME: folder });
  const ca = readFileSync(files.cert, "utf8");
  const headers = { Authorization: `Bearer ${adminToken}`, "Content-Type": "application/json" };
  /** @param {string} method @param {string} path @param {unknown} [body] */
  const call = (method, path, body) =>
    requestJson(`${url}/api/v1/namespaces/default${path}`, { method, ca, headers }, body);

  async function dispose() {
    await server.kill();
    await etcd.dispose();
    rmSync(folder, { recursive: true, force: true });
  }

  try {
    await server.answers(() => call("GET", ""));
  } catch (error) {
    await dispose();
    throw error;
  }
  return {
    ...{ url, ca, adminToken, dispose },
    /**
     * Makes a service account in the default namespace, and resolves with a token of it.
     * @param {string} name
     * @returns {Promise<string>}
     */
    async serviceAccountToken(name) {
      await call("POST", "/serviceaccounts", { metadata: { name } });
      return (await call("POST", `/serviceaccounts/${name}/token`, { spec: {} })).status.token;
    },
  };
}
