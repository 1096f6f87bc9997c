import type { ReadContext, WatchContext } from "@confstack/remote";
import type { Cluster } from "./cluster.js";
import type { Message } from "./gateway.js";
import { applyEvents, isCurrent, type Listing, type Page, readListing, type WatchEvent } from "./listing.js";
import type { Settings } from "./settings.js";

interface WatchMessage extends Message {
  readonly events?: readonly WatchEvent[];
}

// How long a change that a heartbeat saw may take to come through the watch.
const EVENT_PATIENCE = 1000;

function pause(delay: number, signal: AbortSignal): Promise<void> {
  return process.getBuiltinModule("node:timers/promises").setTimeout(delay, undefined, { signal, ref: false });
}

/** The newest listing that reads and the watch have found between them. */
export function createReplica(cluster: Cluster, settings: Settings) {
  let held: Listing = { revision: 0n, entries: new Map() };
  let watches = 0;

  async function readAgain(request: ReadContext["request"]): Promise<Listing> {
    const before = held.revision;
    let found = await readListing(cluster, settings, request);
    // A read goes through the leader, so it is older than what came before only if the cluster was restored from a
    // backup. That step back has to be followed, but not on one answer alone.
    if (found.revision < before) found = await readListing(cluster, settings, request);
    // Otherwise the watch may have brought something newer in the meantime.
    if (found.revision >= held.revision || found.revision < before) held = found;
    return held;
  }

  /** Resolves if the watch has missed a change, and rejects if its member is frozen or cut off. */
  async function checkUntilStale(member: URL, signal: AbortSignal): Promise<void> {
    for (;;) {
      await pause(settings.heartbeat * (0.9 + Math.random() / 5), signal);
      // The watch's own progress messages would not do: etcd 3.4 sends them ahead of events that are still due.
      const checked = held;
      if (await isCurrent(checked, settings, (call) => cluster.askOnly<Page>(member, { ...call, signal }))) continue;
      await pause(EVENT_PATIENCE, signal);
      if (held === checked) return;
    }
  }

  async function follow(messages: AsyncIterable<WatchMessage>, changed: () => void): Promise<void> {
    for await (const { events = [] } of messages) {
      // etcd never splits a transaction over two messages.
      const next = applyEvents(held, events, settings);
      if (next === held) continue;
      held = next;
      changed();
    }
  }

  return {
    async read({ background, request }: ReadContext<Listing>): Promise<Listing> {
      if (!watches) return readAgain(request);
      if (background) return held;
      const unchanged = await isCurrent(held, settings, (call) =>
        request((signal) => cluster.ask<Page>({ ...call, signal })),
      );
      return unchanged ? held : readAgain(request);
    },

    /** Each watch begins with a read, so neither a compaction nor a restore can leave a gap. */
    async watch({ signal: closed, ready, changed }: WatchContext): Promise<void> {
      const ending = new AbortController();
      const { signal } = ending;
      closed.addEventListener("abort", () => ending.abort(closed.reason));
      const { revision } = await readAgain((call) => call(signal));
      // Not from the next revision: if that is a deletion and is compacted, older versions of etcd drop its event.
      const body = { create_request: { ...settings.range, start_revision: `${revision}` } };
      const { rest, member } = await cluster.ask<WatchMessage>({ path: "watch", body, signal });
      watches++;
      try {
        ready();
        await Promise.race([follow(rest, changed), checkUntilStale(member, signal)]);
      } catch {
        // One member's failure is no outage. If the others fail too, opening the next watch reports it.
      } finally {
        watches--;
        cluster.avoid(member);
        ending.abort();
      }
    },
  };
}
