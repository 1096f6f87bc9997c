import {
  type BuildContext,
  type ConfigurationData,
  ConfigurationError,
  type ConfigurationProvider,
  createChangeTokenSource,
} from "@confstack/core";
import { type Cached, createCache } from "./cache/cache.js";
import { type Changes, type Link, withNote } from "./link.js";
import { createReader } from "./reader.js";
import type { RemoteResult } from "./store.js";
import { subscribe } from "./subscription.js";
import { keepAlive, later, sleep, withTimeout } from "./timing.js";

const CLOSE_TIMEOUT = 2000;
const CACHE_WRITE_TIMEOUT = 10_000;

export function createProvider<State>(link: Link<State>, context: BuildContext): ConfigurationProvider {
  const { name, store, policy } = link;
  const lifetime = new AbortController();
  const closed = lifetime.signal;
  const { getToken, notify } = createChangeTokenSource(context.reportError);
  const cache = policy.cache && createCache(link, policy.cache, context, closed);
  // The newest read that gave each data object, and when. Cached data and an optional store's empty layer have none.
  const reads = new WeakMap<ConfigurationData, { result: RemoteResult<State>; checkedAt: Date | undefined }>();
  let accepted: { data: ConfigurationData; isSecret?: (key: string) => boolean } | undefined;
  // Kept until the root accepts data from the store itself.
  let cached: (Cached & { failure: ConfigurationError }) | undefined;
  let delivered: RemoteResult<State> | undefined;
  // What a background read found, kept for the load that the token brings about.
  let handover: RemoteResult<State> | undefined;
  let loads = 0;
  let started = false;
  let disposal: Promise<void> | undefined;

  const reader = createReader(link, closed, { report: context.reportError, settled }, cache?.refreshInterval);

  function settled(): void {
    const result = reader.latest();
    if (result) reads.set(result.data, { result, checkedAt: reader.health().checkedAt });
    announce();
    // An unchanged answer makes the cached data young again.
    if (result?.data === accepted?.data) keepAccepted();
  }

  // Silent while a load waits: the root lets the load that started last win, and would drop the waiting one's newer data.
  function announce(): void {
    const latest = reader.latest();
    if (!latest || loads || closed.aborted || latest.data === (handover ?? delivered)?.data) return;
    handover = latest;
    notify();
  }

  function keepAccepted(): void {
    const read = accepted && reads.get(accepted.data);
    if (read?.checkedAt) cache?.keep(read.result, read.checkedAt, accepted?.isSecret);
  }

  function startFromCache(found: Cached, error: unknown): RemoteResult<State> {
    const failure = link.explain(error, "read");
    cached = { ...found, failure };
    reader.report(failure, withNote(failure, `Its cache from ${found.checkedAt.toISOString()} is used meanwhile.`));
    return found;
  }

  async function startWithoutStore(error: unknown): Promise<RemoteResult<State>> {
    // No retry may report the outage meanwhile, or this report would pass for a repeat.
    const found = cache && link.isOutage(error) ? await reader.betweenReads(cache.load) : undefined;
    if (typeof found === "object") return startFromCache(found, error);
    const failure = link.explain(error, "read");
    const shown = found ? withNote(failure, found) : failure;
    if (!policy.optional) throw shown;
    reader.report(failure, shown);
    return { data: {} };
  }

  /** The first read, after the subscription. A usable cache waits for one timeout, while the read goes on. */
  async function readOrUseCache(subscribed: Promise<void> | undefined): Promise<RemoteResult<State>> {
    if (!cache || policy.retries === Infinity) return subscribed ? subscribed.then(reader.load) : reader.load();
    const waiting = new AbortController();
    const { signal } = waiting;
    try {
      const silence = link.silence(signal);
      // A store that cannot be watched may still be read in time. A subscription that opens later cues another read.
      if (subscribed) await Promise.race([subscribed, sleep(policy.timeout / 2, signal)]);
      const reading = reader.load();
      const fallback = silence.then(async (error) => {
        const found = !signal.aborted && link.isOutage(error) && (await cache.load());
        return typeof found === "object" ? { found, error } : reading;
      });
      const first = await Promise.race([reading, fallback]);
      if (!("found" in first)) return first;
      reading.catch((error) => closed.aborted || reader.report(link.explain(error, "read")));
      return startFromCache(first.found, first.error);
    } finally {
      waiting.abort();
    }
  }

  async function start(): Promise<RemoteResult<State>> {
    started = true;
    if (cache) await cache.open();
    // In an outage the read's report comes first, since it says what the app runs on meanwhile.
    let held: ConfigurationError[] | undefined = [];
    const subscribed =
      store.watch &&
      subscribe(link, closed, {
        cue: reader.cue,
        stateChanged: reader.subscriptionChanged,
        unsupported: reader.fallBackToPolling,
        report: (error) => (held ? held.push(error) : context.reportError(error)),
      });
    try {
      return await readOrUseCache(subscribed);
    } catch (error) {
      if (error instanceof ConfigurationError || closed.aborted) throw error;
      return await startWithoutStore(error);
    } finally {
      for (const error of held) context.reportError(error);
      held = undefined;
    }
  }

  function deliver(result: RemoteResult<State>) {
    delivered = result;
    handover = undefined;
    provider.isSecret = result.isSecret;
    return result.data;
  }

  async function save(changes: Changes, data: ConfigurationData, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const basis = reads.get(data)?.result;
    const outcome = basis ? await keepAlive(reader.betweenReads(() => link.write(closed, changes, basis))) : "conflict";
    // The load that follows must ask the store.
    handover = undefined;
    if (outcome !== "conflict") return;
    const message = `${name} was changed by someone else during the save. Nothing was written. Try again.`;
    throw new ConfigurationError("SAVE_CONFLICT", message, { source: name });
  }

  async function close(): Promise<void> {
    lifetime.abort();
    const within = (limit: number, work: () => unknown) =>
      keepAlive(withTimeout(limit, new AbortController().signal, async () => work()));
    // A write that outlasts this goes on by itself.
    const written = cache && within(CACHE_WRITE_TIMEOUT, cache.written).catch(() => {});
    try {
      await within(Math.min(policy.timeout, CLOSE_TIMEOUT), () => store.dispose?.());
    } catch (error) {
      throw link.explain(error, "close");
    } finally {
      await written;
    }
  }

  const provider: ConfigurationProvider = {
    name,
    secret: policy.secret,
    getReloadToken: getToken,
    async loadAsync(signal) {
      if (handover) return deliver(handover);
      signal.throwIfAborted();
      const abort = () => lifetime.abort(signal.reason);
      signal.addEventListener("abort", abort);
      loads++;
      try {
        return deliver(await keepAlive(started ? reader.load() : start()));
      } catch (error) {
        throw link.explain(error, "read");
      } finally {
        loads--;
        signal.removeEventListener("abort", abort);
        // Not at once, or the newer load would overtake this one and hide its failure.
        later(announce, 0);
      }
    },
    onAccepted(data, isSecret) {
      if (!reads.has(data)) return;
      accepted = { data, isSecret };
      cached = undefined;
      keepAccepted();
    },
    getStatus() {
      const { checkedAt, error } = reader.health();
      if (cached) return { state: "cached", loadedAt: new Date(cached.checkedAt), error: error ?? cached.failure };
      return { state: error ? "failing" : "ok", loadedAt: checkedAt && new Date(checkedAt), error };
    },
    ...(store.write && { save, yieldsSaves: store.yieldsSaves }),
    dispose() {
      disposal ??= close();
      return disposal;
    },
  };
  return provider;
}
