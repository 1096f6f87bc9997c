import { ConfigurationError } from "@confstack/core";
import type { RemoteStore } from "@confstack/remote";
import type { Entry } from "./agent.js";
import { classify, createCluster, longestWait } from "./cluster.js";
import type { ConsulOptions } from "./options.js";
import { resolveSettings, type Settings } from "./settings.js";
import { createTokenSource } from "./token.js";
import { toData } from "./values.js";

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

export function createStore(options: ConsulOptions): RemoteStore<readonly Entry[]> {
  const settings = resolveSettings(options);
  const { name, urls, path, recurse, datacenter, json, timeout, reloadOnChange } = settings;
  const tokens = createTokenSource(options.token);
  const listKeys = createCluster(settings);
  const limit = createRateLimit(settings.minInterval);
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
      const { entries, isFiltered } = await listKeys(background && reloadOnChange, await tokens.get(), signal);
      if (!entries.length && !previous && !options.optional) throw notFound(settings);
      const data = previous?.state && sameEntries(previous.state, entries) ? previous.data : toData(entries, settings);
      const warnings = isFiltered ? [partlyHidden(settings)] : [];
      return { data, warnings, state: entries, pollAfter: reloadOnChange ? limit.delay() : undefined };
    },
  };
}
