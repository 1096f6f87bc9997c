// A cache file names its store and selection, so each store must still describe itself as the release did.
import { once } from "node:events";
import { renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { REPOSITORY } from "../../build/compile.js";
import { scratchFolder } from "../shell.js";
import { assemble, extract } from "./checkout.js";

/** Stands in front of the release's `remote`, so that every store answers without its server. */
const ANSWERING_REMOTE = `export * from "./real.js";
import { addRemote as add } from "./real.js";
const read = async () => ({ data: { Name: "cached" } });
export const addRemote = (builder, options, createStore) =>
  add(builder, options, (...args) => ({ ...createStore(...args), read }));`;

/**
 * Each store's package, function and options.
 * @param {string} host
 * @returns {[string, string, object][]}
 */
function storesAt(host) {
  /** @type {(name: string, sdk: string, client: string) => object} */
  function awsClient(name, sdk, client) {
    const Client = createRequire(join(REPOSITORY, "packages", name, "package.json"))(`@aws-sdk/${sdk}`)[client];
    const credentials = { accessKeyId: "id", secretAccessKey: "secret" };
    return new Client({ endpoint: `http://${host}`, region: "eu-west-1", credentials, defaultsMode: "standard" });
  }
  const ssm = awsClient("aws-parameter-store", "client-ssm", "SSMClient");
  const secretsManager = awsClient("aws-secrets-manager", "client-secrets-manager", "SecretsManagerClient");
  const credential = { getToken: async () => ({ token: "token", expiresOnTimestamp: Infinity }) };
  const mongoUrl = `mongodb://${host}/shop?serverSelectionTimeoutMS=100`;
  return [
    ["aws-parameter-store", "addAwsParameterStore", { client: ssm, path: "/shop" }],
    ["aws-secrets-manager", "addAwsSecretsManager", { client: secretsManager, secrets: ["shop"] }],
    ["azure-app-configuration", "addAzureAppConfiguration", { endpoint: `https://${host}`, credential }],
    ["azure-key-vault", "addAzureKeyVault", { vaultUrl: `https://${host}`, credential, prefix: "Shop" }],
    ["consul", "addConsul", { urls: `http://${host}`, prefix: "shop" }],
    ["etcd", "addEtcd", { urls: `http://${host}`, prefix: "shop" }],
    ["mongodb", "addMongoDb", { url: mongoUrl, collection: "settings", filter: { app: "shop" } }],
    ["sql", "addDatabase", { url: `postgres://app@${host}/shop` }],
    ["sql", "addDatabase", { url: `mysql://app@${host}/shop`, table: "settings" }],
  ];
}

/** @type {(root: string, name: string) => Promise<Record<string, Function>>} */
const importFrom = (root, name) => import(pathToFileURL(join(root, "packages", name, "dist/index.js")).href);

/**
 * The release's own stores write their caches, and today's must start from them while the server hangs up.
 * @param {import("./checkout.js").Release} release
 */
export async function unreadCaches({ commit, folders }) {
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const stores = storesAt(`127.0.0.1:${port}`).filter(
    ([name]) => folders.includes(`packages/${name}`) || folders.includes("packages/remote"),
  );
  if (!stores.length) return [];

  const released = scratchFolder("caches");
  await extract(commit, released);
  await assemble(released, () => released);
  const remote = join(released, "packages/remote/dist");
  renameSync(join(remote, "index.js"), join(remote, "real.js"));
  writeFileSync(join(remote, "index.js"), ANSWERING_REMOTE);
  const keys = (await importFrom(released, "encryption")).generateKey();

  const problems = [];
  for (const [index, [name, add, options]] of stores.entries()) {
    /** @param {string} root */
    async function startFrom(root) {
      const builder = Reflect.construct((await importFrom(root, "core")).ConfigurationBuilder, []);
      const cache = { path: join(released, `${index}.cache`), keys };
      (await importFrom(root, name))[add](builder, { ...options, cache, retries: 0, timeout: 5000 });
      const config = await builder.buildAsync();
      config.onError(() => {});
      const value = config.get("Name");
      await config.dispose();
      return value;
    }
    await startFrom(released);
    const value = await startFrom(REPOSITORY).catch((error) => error.message);
    if (value !== "cached") problems.push(`${name}: ${value}`);
  }
  server.close();
  return problems;
}
