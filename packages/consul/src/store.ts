import { ConfigurationError } from "@confstack/core";
import type { RemoteStore } from "@confstack/remote";
import type { Entry } from "./agent.js";
import { classify, createCluster } from "./cluster.js";
import type { ConsulOptions } from "./options.js";
import { createReader, longestWait } from "./reader.js";
import { resolveSettings, type Settings } from "./settings.js";
import { createTokenSource } from "./token.js";
import { commit, describeTransaction } from "./transaction.js";
import { planWrites, toData } from "./values.js";

const BURST = 2;

/** A token bucket, kept as the time at which it is full again. A lone change is never delayed. */
function createRateLimit(interval: number) {
  let fullAt = 0;
  return {
    take() {
      fullAt = Math.max(fullAt, performance.now()) + interval;
    },
    delay: () => Math.max(fullAt - (BURST - 1) * interval - performance.now(), 0),
  };
}

const sameEntries = (a: readonly Entry[], b: readonly Entry[]) =>
  a.length === b.length && a.every(({ Key, Value }, at) => Key === b[at]?.Key && Value === b[at]?.Value);

function notFound({ name, recurse }: Settings): ConfigurationError {
  const remedy = `Check the ${recurse ? "prefix (for one JSON document, use key)" : "key"}, or set optional`;
  const message = `${name} was not found. ${remedy}. A token without key:read there gets the same answer.`;
  return new ConfigurationError("STORE_NOT_FOUND", message);
}

function partlyHidden({ name }: Settings): ConfigurationError {
  const message = `${name}: ACLs hide some of the keys, which are left out. Give the token key:read on all of them.`;
  return new ConfigurationError("STORE_REFUSED", message);
}

/** Only a warning, since one list of options may serve a laptop's plain agent and a cluster with TLS. */
function unusedTls({ name, urls, tls = {} }: Settings): ConfigurationError[] {
  const plain = urls.find(({ protocol }) => protocol === "http:");
  if (!plain || Object.values(tls).every((value) => value === undefined)) return [];
  const message = `${name}: tls does not apply to ${plain.origin}, so the token and the values go as plain text. Use https.`;
  return [new ConfigurationError("INVALID_ARGUMENT", message)];
}

export function createStore(options: ConsulOptions): RemoteStore<readonly Entry[]> {
  const settings = resolveSettings(options);
  const { name, urls, path, recurse, datacenter, json, timeout, reloadOnChange } = settings;
  const tokens = createTokenSource(options.token);
  const cluster = createCluster(settings);
  const reader = createReader(cluster, settings);
  const limit = createRateLimit(settings.minInterval);
  const mayBeMissing = options.optional || options.whenEmpty === "allow";

  const write: RemoteStore<readonly Entry[]>["write"] = async (changes, { signal, basis }) => {
    const call = { token: await tokens.get(), signal };
    // A transaction can check only some of the keys, so all are compared just before it.
    const listing = await reader.read(call, { consistent: true });
    if (!basis.state || !sameEntries(basis.state, listing.entries)) return "conflict";
    const writes = planWrites(changes, listing.entries, settings);
    if (!writes.size) return undefined;
    const body = describeTransaction(writes, listing, settings);
    const index = await cluster(call, (agent, own) => commit(agent, settings, body, own));
    if (index === "conflict") return index;
    reader.sawWrite(index);
    return undefined;
  };

  return {
    name,
    get credentials() {
      return [...tokens.recent(), ...urls.map((url) => url.password)];
    },
    emptyRemedy: `Check the ${recurse ? "prefix" : "key"}, the datacenter and the token's rights.`,
    identity: () => ["consul", urls.map((url) => url.origin + url.pathname).sort(), datacenter, path, `${json}`],
    defaults: { timeout },
    longPoll: reloadOnChange ? longestWait(settings) : undefined,
    classify,
    async read({ signal, previous, background }) {
      if (background) limit.take();
      const call = { token: await tokens.get(), signal };
      const { entries, isFiltered, hasLeader } = await reader.read(call, { block: background && reloadOnChange });
      if (!entries.length && !previous && !mayBeMissing) throw notFound(settings);
      // An empty start has cost a second request, to ask about rights.
      if (!entries.length && !previous) limit.take();
      const data = previous?.state && sameEntries(previous.state, entries) ? previous.data : toData(entries, settings);
      const warnings = [...unusedTls(settings), ...(isFiltered ? [partlyHidden(settings)] : [])];
      // After a start without a leader, the next read fails, and so the status says so until there is one.
      const pollAfter = reloadOnChange || !hasLeader ? limit.delay() : undefined;
      return { data, warnings, state: entries, pollAfter };
    },
    yieldsSaves: true,
    write: recurse ? write : undefined,
  };
}
