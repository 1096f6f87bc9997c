import { randomUUID } from "node:crypto";
import { clientOptions, startAzureServer, TOKEN } from "./azure-server.js";

/**
 * @typedef {{ enabled?: boolean, updated?: number, exp?: number, nbf?: number }} Attributes
 * @typedef {{ tags?: object, managed?: boolean }} Labels
 * @typedef {Labels & { version: string, value: string | undefined, attributes: Attributes }} Version
 */

const CHALLENGE = 'Bearer authorization="https://login.invalid/test-tenant", resource="https://vault.azure.net"';
/**
 * @param {number} status
 * @param {string} code
 * @param {string} message
 * @param {object} [more]
 */
const failure = (status, code, message, more) => ({ status, body: { error: { code, message, ...more } } });

/** A Key Vault on loopback: the authentication challenge, paged lists, versions, and times in whole seconds. */
export async function startKeyVault(initial = {}) {
  /** @type {Map<string, { name: string, versions: Version[] }>} */
  const secrets = new Map();
  // Settings made by a test count as old unless it says otherwise, and each is a second newer than the last.
  let clock = 1_700_000_000;

  /**
   * @param {string} name
   * @param {string | undefined} value
   * @param {Labels & Attributes} properties
   */
  function set(name, value, { tags, managed, ...attributes } = {}) {
    const secret = secrets.get(name.toLowerCase()) ?? { name, versions: [] };
    secrets.set(name.toLowerCase(), secret);
    const version = randomUUID().replaceAll("-", "");
    secret.versions.push({
      version,
      value,
      tags,
      managed,
      attributes: { enabled: true, updated: clock++, ...attributes },
    });
    return version;
  }

  /**
   * @param {URLSearchParams} query
   * @returns {import("./azure-server.js").Reply}
   */
  function list(query) {
    const from = Number(query.get("$skiptoken"));
    const to = from + vault.pageSize;
    const value = [...secrets.values()].slice(from, to).map(({ name, versions }) => {
      const { attributes, tags, managed } = versions[versions.length - 1];
      return { id: `${vault.url}/secrets/${name}`, attributes, tags, managed };
    });
    const nextLink = to < secrets.size ? `${vault.url}/secrets?api-version=7.4&$skiptoken=${to}` : null;
    return { body: { value, nextLink } };
  }

  /**
   * @param {string} name
   * @param {string | undefined} version
   * @returns {import("./azure-server.js").Reply}
   */
  function get(name, version) {
    const secret = secrets.get(name.toLowerCase());
    const found = secret?.versions.findLast((entry) => !version || entry.version === version);
    if (!secret || !found) return failure(404, "SecretNotFound", `No secret is named ${name}.`);
    if (!found.attributes.enabled) {
      return failure(403, "Forbidden", "The secret is disabled.", { innererror: { code: "SecretDisabled" } });
    }
    return { body: { ...found, version: undefined, id: `${vault.url}/secrets/${secret.name}/${found.version}` } };
  }

  const server = await startAzureServer(({ method, headers, path, query, body }) => {
    if (headers.authorization !== `Bearer ${TOKEN}`) {
      return { ...failure(401, "Unauthorized", "No valid bearer token."), headers: { "www-authenticate": CHALLENGE } };
    }
    const [, collection, name, version] = path.split("/");
    if (collection !== "secrets" || !query.has("api-version")) return failure(400, "BadParameter", "Bad request.");
    if (!name) return list(query);
    if (method !== "PUT") return get(name, version);
    set(name, body.value, { ...body.attributes, updated: Math.floor(Date.now() / 1000) });
    return { body: { id: `${vault.url}/secrets/${name}` } };
  });

  for (const [name, value] of Object.entries(initial)) set(name, value);
  const vault = Object.assign(server, {
    pageSize: 25,
    // The challenge names vault.azure.net, which a loopback address does not end with.
    clientOptions: { ...clientOptions, disableChallengeResourceVerification: true },
    set,
    remove: (/** @type {string} */ name) => secrets.delete(name.toLowerCase()),
    /** The names of the secrets whose values were served, in order. */
    fetched: () =>
      server.requests
        .filter(({ method, status, path }) => method === "GET" && status === 200 && path !== "/secrets")
        .map(({ path }) => path.split("/")[2]),
  });
  return vault;
}
