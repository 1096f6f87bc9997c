import {
  type BuildContext,
  ConfigurationError,
  type ConfigurationProvider,
  createChangeTokenSource,
} from "@confstack/core";
import type { Link } from "./link.js";
import { createReader } from "./reader.js";
import type { RemoteResult } from "./store.js";
import { subscribe } from "./subscription.js";
import { keepAlive, later, withTimeout } from "./timing.js";

const CLOSE_TIMEOUT = 2000;

export function createProvider<State>(link: Link<State>, context: BuildContext): ConfigurationProvider {
  const { name, store, policy } = link;
  const lifetime = new AbortController();
  const closed = lifetime.signal;
  const { getToken, notify } = createChangeTokenSource(context.reportError);
  let delivered: RemoteResult<State> | undefined;
  // What a background read found, kept for the load that the token brings about.
  let handover: RemoteResult<State> | undefined;
  let loads = 0;
  let started = false;
  let disposal: Promise<void> | undefined;

  const reader = createReader(link, closed, { report: context.reportError, settled: announce });

  // Silent while a load waits: the root lets the load that started last win, and would drop the waiting one's newer data.
  function announce(): void {
    const latest = reader.latest();
    if (!latest || loads || closed.aborted || latest.data === (handover ?? delivered)?.data) return;
    handover = latest;
    notify();
  }

  async function start(): Promise<RemoteResult<State>> {
    started = true;
    if (store.watch) {
      const listener = { cue: reader.cue, unsupported: reader.fallBackToPolling, report: context.reportError };
      await subscribe(link, closed, listener);
    }
    try {
      return await reader.load();
    } catch (error) {
      if (!policy.optional || error instanceof ConfigurationError || closed.aborted) throw error;
      reader.report(link.explain(error, "read"));
      return { data: {} };
    }
  }

  function deliver(result: RemoteResult<State>) {
    delivered = result;
    handover = undefined;
    provider.isSecret = result.isSecret;
    return result.data;
  }

  async function close(): Promise<void> {
    lifetime.abort();
    const limit = Math.min(policy.timeout, CLOSE_TIMEOUT);
    try {
      await keepAlive(withTimeout(limit, new AbortController().signal, async () => store.dispose?.()));
    } catch (error) {
      throw link.explain(error, "close");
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
    dispose() {
      disposal ??= close();
      return disposal;
    },
  };
  return provider;
}
