import { ConfigurationError, errorField, printable, reasonOf } from "@confstack/core";
import { listenToDirectory } from "./directory-events.js";
import type { WatchOptions } from "./file-provider.js";
import { routeOf, stampOf } from "./route.js";

/** The steps of one save come within this time of each other. */
export const QUIET_MS = 25;
/** A file that is never quiet is read this often all the same. */
export const MAX_WAIT_MS = 500;
const POLL_MS = 500;
/** A slow poll beside the events catches what they cannot see, such as a renamed grandparent or an NFS write. */
const BACKSTOP_POLL_MS = 4000;

/** A configuration with several files hears of a refused watcher once. */
const toldOfFallback = new WeakSet<WatchOptions["onError"]>();

/** Watches that have been asked for and not yet started. They share one timer. */
const waiting = new Set<() => void>();
let starter: NodeJS.Timeout | undefined;

function startWaiting(): void {
  const starts = [...waiting];
  for (const start of starts) if (waiting.delete(start)) start();
}

/** Calls `onChange` once the file or folder at the path has been touched and has gone quiet. */
export function watchPath(path: string, onChange: () => void, options: WatchOptions): () => Promise<void> {
  const { onError, polling = /^(1|true)$/i.test(process.env.DOTNET_USE_POLLING_FILE_WATCHER ?? "") } = options;
  let stop: (() => Promise<void>) | undefined;
  // Start-up does no work for a watch, and a short-lived process never imports chokidar.
  // No edit is lost: `onChange` is called as the watch starts, and again when its events begin.
  const start = () => {
    // Deno's fs.watch ignores `persistent: false`, and would keep the process alive.
    stop = startWatching(path, onChange, { onError, polling: polling || "Deno" in globalThis });
    onChange();
  };
  if (!waiting.size) starter = setTimeout(startWaiting, QUIET_MS).unref();
  waiting.add(start);
  return async () => {
    if (waiting.delete(start) && !waiting.size) clearTimeout(starter);
    await stop?.();
  };
}

function startWatching(path: string, onChange: () => void, { onError, polling }: WatchOptions): () => Promise<void> {
  let useEvents = !polling;
  let releases: (() => Promise<void>)[] = [];
  let quiet: NodeJS.Timeout | undefined;
  let settling: NodeJS.Immediate | undefined;
  let firstCueAt = 0;
  let poller: NodeJS.Timeout | undefined;
  let stamp = stampOf(path);
  let stampIsFresh = true;

  function cue(): void {
    if (!quiet) {
      firstCueAt = Date.now();
      quiet = setTimeout(settleSoon, QUIET_MS).unref();
    } else if (Math.abs(Date.now() - firstCueAt) < MAX_WAIT_MS) {
      clearImmediate(settling);
      quiet.refresh();
    }
  }

  // On a busy event loop the timer runs before events that are already waiting. Let them speak first.
  function settleSoon(): void {
    settling = setImmediate(settle);
  }

  function settle(): void {
    quiet = undefined;
    void subscribe();
    onChange();
  }

  function poll(): void {
    const previous = stamp;
    stamp = stampOf(path);
    // Timestamps are coarse: a write just after the last look may have left the stamp as it was.
    if (stamp !== previous || stampIsFresh) cue();
    stampIsFresh = stamp !== previous;
  }

  function pollEvery(interval: number): void {
    clearInterval(poller);
    poller = setInterval(poll, interval).unref();
  }

  function onFailure(cause: unknown): void {
    if (!useEvents) return;
    useEvents = false;
    pollEvery(POLL_MS);
    cue();
    if (toldOfFallback.has(onError)) return;
    toldOfFallback.add(onError);
    const reason = errorField(cause, "code") ?? reasonOf(cause);
    const message = `The system refused to watch ${path} (${reason}), so it is polled every ${POLL_MS} ms instead.`;
    onError(new ConfigurationError("WATCH_FALLBACK", printable(message), { source: path, cause }));
  }

  // The route is worked out again after every change, since links and folders may have come or gone.
  async function subscribe(): Promise<void> {
    const previous = releases;
    releases = [...(useEvents ? routeOf(path) : [])].map(([directory, { identity, names }]) => {
      // Case is ignored because the file system may ignore it.
      const wanted = names && new Set([...names].map((name) => name.toLowerCase()));
      const onEvent = (name?: string) => {
        if (name === undefined || !wanted || wanted.has(name.toLowerCase())) cue();
      };
      return listenToDirectory(directory, identity, { onEvent, onFailure });
    });
    await Promise.all(previous.map((release) => release()));
  }

  pollEvery(useEvents ? BACKSTOP_POLL_MS : typeof polling === "number" ? polling : POLL_MS);
  void subscribe();

  return () => {
    useEvents = false;
    clearInterval(poller);
    clearTimeout(quiet);
    clearImmediate(settling);
    return subscribe();
  };
}
