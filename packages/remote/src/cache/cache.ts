// The files of this folder load Node's modules and @confstack/encryption only when called, for users with no cache.
import { type BuildContext, ConfigurationError, errorField, printable, quote, reasonOf } from "@confstack/core";
import type { Keyring } from "@confstack/encryption";
import { type Link, withoutRepeats } from "../link.js";
import type { CacheOptions, RemoteResult } from "../store.js";
import { sleep } from "../timing.js";
import { decodeContent, encodeContent, findSecret } from "./content.js";
import { readCacheFile, removeAbandonedFiles, replaceFile, resolvePath } from "./disk.js";
import { type Entry, seal, sha256, UnusableCache, unseal } from "./envelope.js";

/** Data from the file, and when the store last confirmed it. */
export interface Cached extends Pick<RemoteResult<never>, "data" | "isSecret"> {
  readonly checkedAt: Date;
}

const LONGEST_REFRESH_INTERVAL = 3_600_000;
const SHORTEST_REFRESH_INTERVAL = 100;
const CLOCK_SKEW = 60_000;
const WRITES_IN_A_ROW = 3;
const PAUSE = 50;

/** The keyring, or `undefined` if it has no key. */
async function openKeyring(keys: CacheOptions["keys"]): Promise<Keyring | undefined> {
  const keyring = (await import("@confstack/encryption")).createKeyring({ keys });
  try {
    keyring.encrypt("", "");
    return keyring;
  } catch (error) {
    if (errorField(error, "code") === "MISSING_ENCRYPTION_KEY") return undefined;
    throw error;
  }
}

/** One store's last accepted data on disk. Once it is open nothing here throws: trouble goes to `onError`. */
export function createCache<State>(
  link: Link<State>,
  options: CacheOptions,
  context: BuildContext,
  closed: AbortSignal,
) {
  const { name: source, store, policy } = link;
  const { maxAge = Infinity } = options;
  const path = resolvePath(context.basePath, options.path);
  const shownPath = printable(path);
  const refreshInterval = Math.max(Math.min(maxAge / 10, LONGEST_REFRESH_INTERVAL), SHORTEST_REFRESH_INTERVAL);
  const errors = withoutRepeats(context.reportError);
  const failure = (problem: string) => new ConfigurationError("CACHE_FAILED", `${source}: ${problem}`, { source });
  let keyring: Keyring | undefined;
  let identity = "";
  let kept: { data: unknown; json: string; checkedAt: Date } | undefined;
  let hasLooked = false;
  let waiting: Parameters<typeof write> | undefined;
  let writing: Promise<void> | undefined;

  async function readEntry(): Promise<Entry | undefined> {
    const file = await readCacheFile(path);
    if (!file) return undefined;
    const entry = unseal(file.text, keyring);
    if (file.isForeign && !keyring) throw new UnusableCache("is not encrypted, and belongs to another user");
    if (entry.store !== identity) throw new UnusableCache("is that of another store or selection");
    return entry;
  }

  /** Whether another process has cached a later read, which must not be replaced by ours. */
  async function isOvertaken(checkedAt: Date): Promise<boolean> {
    const isFirstLook = !hasLooked;
    hasLooked = true;
    if (isFirstLook) await removeAbandonedFiles(path);
    try {
      const time = (await readEntry())?.checkedAt.getTime() ?? 0;
      return time > checkedAt.getTime() && time <= Date.now();
    } catch (error) {
      if (isFirstLook) errors.report(failure(`the cache ${shownPath} ${reasonOf(error)}, so it is written anew.`));
      return false;
    }
  }

  async function write(result: RemoteResult, checkedAt: Date, isSecretInRoot?: (key: string) => boolean) {
    if (result.uncacheable) return errors.report(failure(`nothing is cached. ${result.uncacheable}`));
    const isRecent = kept && Math.abs(checkedAt.getTime() - kept.checkedAt.getTime()) < refreshInterval;
    if (isRecent && kept?.data === result.data) return;
    const json = encodeContent(result, policy.secret);
    if (isRecent && kept?.json === json) return;
    const secretKey = keyring ? undefined : findSecret(result, policy.secret, isSecretInRoot);
    if (secretKey !== undefined) {
      // Leaving out only the secrets would let a restart fall back, unnoticed, to the values of the layers below.
      const remedy = 'Make a key with "confstack keygen", and put it in CONFSTACK_KEYS or cache.keys.';
      errors.report(failure(`nothing is cached, since ${quote(secretKey)} is a secret and there is no key. ${remedy}`));
    } else if (!(await isOvertaken(checkedAt))) {
      await replaceFile(path, seal({ store: identity, checkedAt, json }, keyring));
      errors.reset();
    }
    kept = { data: result.data, json, checkedAt };
  }

  function reportFailedWrite(error: unknown): void {
    const reason = errorField(error, "code") ?? reasonOf(error);
    errors.report(failure(`could not write the cache ${shownPath} (${reason}). Check the path, rights and space.`));
  }

  async function writeWaiting(): Promise<void> {
    for (let count = 1; waiting; count++) {
      const next = waiting;
      waiting = undefined;
      await write(...next).catch(reportFailedWrite);
      // A write holds the process, so a store that changes faster than the disk must leave it a gap to end in.
      if (waiting && count % WRITES_IN_A_ROW === 0) await sleep(PAUSE, closed);
    }
    writing = undefined;
  }

  return {
    /** How often unchanged data is written again, so that its age stays close to that of the last check. */
    refreshInterval,

    /** Throws for a key that is not one. */
    async open(): Promise<void> {
      keyring = await openKeyring(options.keys);
      identity = sha256(JSON.stringify([(await store.identity?.()) ?? source, options.id ?? ""]));
    },

    /** The cached data, or a sentence that says why there is none. */
    async load(): Promise<Cached | string> {
      try {
        const entry = await readEntry();
        if (!entry) return `There is no cache at ${shownPath}.`;
        const { checkedAt, json } = entry;
        const age = Date.now() - checkedAt.getTime();
        const isTooOld = age > maxAge || (age < -CLOCK_SKEW && maxAge !== Infinity);
        if (isTooOld) throw new UnusableCache(`is from ${checkedAt.toISOString()}, which is not within maxAge`);
        return { ...decodeContent(json), checkedAt };
      } catch (error) {
        // Any other message could quote the content.
        return `The cache ${shownPath} was not used: it ${error instanceof UnusableCache ? error.message : "is damaged"}.`;
      }
    },

    /** Writes in the background, one write at a time. Of those that wait, only the newest is made. */
    keep(...args: Parameters<typeof write>): void {
      waiting = args;
      writing ??= writeWaiting();
    },

    written: () => writing,
  };
}
