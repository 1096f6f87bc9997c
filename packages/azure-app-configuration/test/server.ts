import { createHash, createHmac, randomUUID } from "node:crypto";
import { clientOptions, startAzureServer, TOKEN } from "@confstack/testing/azure-server";

export const ACCESS_KEY = Buffer.from("fake-access-key-canary").toString("base64");
export const REFERENCE = "application/vnd.microsoft.appconfig.keyvaultref+json;charset=utf-8";
export const SNAPSHOT_REFERENCE =
  'application/json; profile="https://azconfig.io/mime-profiles/snapshot-ref"; charset=utf-8';

const typed = (kind) => ({ "content-type": `application/vnd.microsoft.appconfig.${kind}+json; charset=utf-8` });
const problem = (status, title) => ({
  status,
  headers: { "content-type": "application/problem+json; charset=utf-8" },
  body: { title, status },
});

function isAuthorized({ method, target, headers }) {
  if (headers.authorization === `Bearer ${TOKEN}`) return true;
  const signed = `${method}\n${target}\n${headers["x-ms-date"]};${headers.host};${headers["x-ms-content-sha256"]}`;
  const signature = createHmac("sha256", Buffer.from(ACCESS_KEY, "base64")).update(signed).digest("base64");
  return headers.authorization?.endsWith(`&Signature=${signature}`);
}

// Up to five alternatives, each a name or a prefix with a final `*`. A backslash escapes. `undefined` if malformed.
function parseFilter(filter) {
  const alternatives = (filter ?? "*").match(/(\\.|[^,\\])+/gs) ?? ["\0"];
  const parsed = alternatives.map((alternative) => /^((?:\\.|[^*\\])*)(\*?)$/s.exec(alternative));
  if (parsed.length > 5 || parsed.includes(null)) return undefined;
  return (text) =>
    parsed.some(([, escaped, star]) => {
      const name = escaped.replace(/\\(.)/gs, "$1");
      return star ? text.startsWith(name) : text === name;
    });
}

function conditional({ headers: sent }, etag, headers, body) {
  const tagged = { ...headers, etag: `"${etag}"` };
  return sent["if-none-match"] === tagged.etag ? { status: 304, headers: tagged } : { headers: tagged, body };
}

/** An App Configuration store on loopback: signed and bearer requests, filters, paging, etags and snapshots. */
export async function startAppConfiguration(initial = {}) {
  const settings = new Map();
  const snapshots = new Map();
  const idOf = (key, label) => `${key}\0${label || "\0"}`;

  function set(key, value, { label = null, contentType = null } = {}) {
    const setting = { key, label, value, content_type: contentType, etag: randomUUID(), locked: false, tags: {} };
    settings.set(idOf(key, label), setting);
    return setting;
  }

  function list(request) {
    const [keyMatches, labelMatches] = ["key", "label"].map((name) => parseFilter(request.query.get(name)));
    if (!keyMatches || !labelMatches) return problem(400, "Invalid request parameter");
    const after = Buffer.from(request.query.get("after") ?? "", "hex").toString();
    const source = request.query.has("snapshot") ? snapshots.get(request.query.get("snapshot"))?.settings : settings;
    if (!source) return problem(404, "Not found");
    const rest = [...source.keys()].sort().filter((id) => {
      const { key, label } = source.get(id);
      return id > after && keyMatches(key) && labelMatches(label ?? "\0");
    });
    const page = rest.slice(0, store.pageSize);
    const items = page.map((id) => source.get(id));
    const next = new URLSearchParams(request.query);
    next.delete("after");
    next.append("after", Buffer.from(page.at(-1) ?? "").toString("hex"));
    const link = rest.length > page.length ? `/kv?${next}` : undefined;
    const etag = createHash("sha256").update(JSON.stringify(items)).digest("hex");
    const headers = { ...typed("kvset"), ...(link && { link: `<${link}>; rel="next"` }) };
    return conditional(request, etag, headers, { items, etag, "@nextLink": link });
  }

  function describeSnapshot(name) {
    const snapshot = snapshots.get(name);
    if (!snapshot) return problem(404, "Not found");
    const body = { name, status: "ready", filters: [{ key: "*" }], composition_type: snapshot.composition };
    return { headers: typed("snapshot"), body };
  }

  const store = await startAzureServer((request) => {
    const { method, path, query, body } = request;
    if (!isAuthorized(request)) return { status: 401, headers: { "www-authenticate": "HMAC-SHA256, Bearer" } };
    if (!query.has("api-version")) return problem(400, "API version is not specified");
    if (path === "/kv") return list(request);
    if (path.startsWith("/snapshots/")) return describeSnapshot(decodeURIComponent(path.slice("/snapshots/".length)));
    const [key, label] = [decodeURIComponent(path.slice("/kv/".length)), query.get("label")];
    if (method === "PUT") return { headers: typed("kv"), body: set(key, body.value, { label }) };
    const found = settings.get(idOf(key, label));
    if (method === "DELETE") return settings.delete(idOf(key, label)) ? { body: found } : { status: 204 };
    return found ? conditional(request, found.etag, typed("kv"), found) : { status: 404 };
  });

  for (const [key, value] of Object.entries(initial)) set(key, value);
  return Object.assign(store, {
    pageSize: 100,
    options: { connectionString: `Endpoint=${store.url};Id=reader;Secret=${ACCESS_KEY}`, clientOptions },
    set,
    /** Freezes the settings that have this label, under the label's name. */
    snapshot(label, composition = "key") {
      const frozen = new Map([...settings].filter(([, setting]) => setting.label === label));
      snapshots.set(label, { settings: frozen, composition });
    },
    remove: (key, label) => settings.delete(idOf(key, label)),
  });
}
