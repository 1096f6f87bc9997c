import { errorField } from "@confstack/core";
import type { FSWatcher } from "chokidar";
import { paths } from "./builtins.js";

export interface DirectoryListener {
  /** `name` is the entry that was touched, or `undefined` when anything may have been. */
  onEvent(name: string | undefined): void;
  onFailure(error: unknown): void;
}

interface SharedWatcher {
  readonly identity: string;
  readonly listeners: Set<DirectoryListener>;
  /** The last event under each entry's name. */
  readonly lastEvents: Map<string, string>;
  retire(): Promise<void>;
}

/** One watcher a directory, shared by every file and configuration in the process. */
const watchers = new Map<string, SharedWatcher>();
/** chokidar shares handles by path, so a successor must wait or it would inherit a dead one. */
const closing = new Map<string, Promise<void>>();

const MAX_REMEMBERED_EVENTS = 1000;

/** `"change"` if the file was last seen being written to, `"rename"` if being created or moved into place. */
export function lastEventOf(realPath: string): string | undefined {
  return watchers.get(paths.dirname(realPath))?.lastEvents.get(paths.basename(realPath));
}

function open(directory: string, identity: string): SharedWatcher {
  const listeners = new Set<DirectoryListener>();
  const lastEvents = new Map<string, string>();
  const isCurrent = () => watchers.get(directory) === shared;
  const tell = (name?: string) => {
    for (const listener of [...listeners]) listener.onEvent(name);
  };
  const fail = (error: unknown) => {
    for (const listener of [...listeners]) listener.onFailure(error);
  };
  const replaced = () => {
    void shared.retire();
    tell();
  };

  function onRawEvent(event: string, name: string | null): void {
    if (lastEvents.size >= MAX_REMEMBERED_EVENTS) lastEvents.clear();
    if (name) lastEvents.set(name, event);
    if (event === "rename" && name === paths.basename(directory)) replaced();
    else tell(name ?? undefined);
  }

  async function start(): Promise<FSWatcher | undefined> {
    const [{ watch }] = await Promise.all([import("chokidar"), closing.get(directory)]);
    if (!isCurrent()) return undefined;
    // Only raw events are used: they come unthrottled, and chokidar need not track a single entry.
    const ignored = (path: string) => paths.resolve(path) !== directory;
    return watch(directory, { ignored, depth: 0, persistent: false, ignoreInitial: true, atomic: false })
      .on("raw", onRawEvent)
      .on("addDir", replaced)
      .on("unlinkDir", replaced)
      .on("ready", tell)
      .on("error", (error) => (errorField(error, "code") === "ENOENT" ? replaced() : fail(error)));
  }

  const started = start().catch((error) => void fail(error));
  const shared: SharedWatcher = {
    identity,
    listeners,
    lastEvents,
    async retire() {
      if (!isCurrent()) return;
      watchers.delete(directory);
      const closed = started.then((watcher) => watcher?.close());
      closing.set(directory, closed);
      await closed;
      if (closing.get(directory) === closed) closing.delete(directory);
    },
  };
  watchers.set(directory, shared);
  return shared;
}

/** Listens to one directory's entries, never deeper. `identity` tells it from an earlier one at the same path. */
export function listenToDirectory(
  directory: string,
  identity: string,
  listener: DirectoryListener,
): () => Promise<void> {
  const known = watchers.get(directory);
  if (known && known.identity !== identity) {
    void known.retire();
    for (const other of known.listeners) other.onEvent(undefined);
  }
  const shared = watchers.get(directory) ?? open(directory, identity);
  shared.listeners.add(listener);
  return async () => {
    shared.listeners.delete(listener);
    if (!shared.listeners.size) await shared.retire();
  };
}
