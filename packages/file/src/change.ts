// How long a change that has been seen must stand before it is believed.
import { isUntouched, isWrittenInPlace, originOf } from "./origin.js";
import { hasSameBytes, type Reading } from "./reading.js";
import { MAX_WAIT_MS, QUIET_MS } from "./watch.js";

/** How long a file may be missing, empty or unreadable in the middle of a save. */
const GRACE_MS = 300;
const QUIET_PERIOD_MS = 500;
/** A shell empties a file before the command that fills it has even started. */
const EMPTIED_FACTOR = 10;
/** File times lag the clock by up to a tick. */
const CLOCK_TICK_MS = 5;

/** A reading that differs from the published one. Times are those of `performance.now()`. */
export interface Change {
  readonly reading: Reading;
  readonly published: Reading;
  /** The reading just before this one. */
  readonly previous: Reading;
  /** When this very reading was first seen. */
  readonly seenAt: number;
  /** Since when the files have differed from the published ones. */
  readonly startedAt: number;
}

/** How a provider's files wait when they are rewritten in place. */
export interface WaitOptions {
  /** Half a file may be valid. Gives `quietPeriod` a default of 500 for files on disk. */
  readonly validWhenCut?: boolean;
  /** As in `FileOptions`. */
  readonly quietPeriod?: number;
}

/** When a change may be published, and how it holds back the changes of other files. */
export interface Schedule {
  readonly dueAt: number;
  /** A change to another file that starts by this time belongs with this one. */
  readonly gathersUntil: number;
  /** From this time on it holds back no other, so that one restless file cannot stop all reloading. */
  readonly releasesAt: number;
}

/** Nothing but a byte order mark or a line break counts as nothing. */
const isEmpty = (bytes: Uint8Array) =>
  bytes.length <= 5 && /^(?:\xef\xbb\xbf|\xff\xfe)?(?:\r?\n)?$/.test(String.fromCharCode(...bytes));

function waitForFile(name: string, bytes: Uint8Array, change: Change, options: WaitOptions): number {
  const origin = originOf(bytes);
  // Other file providers hand over whole files, unless the user says otherwise.
  const quietPeriod = options.quietPeriod ?? (options.validWhenCut && origin ? QUIET_PERIOD_MS : 0);
  const grace = bytes.length ? 0 : GRACE_MS;
  if (!quietPeriod) return grace;
  const previous = change.previous.files?.get(name);
  // The previous reading may differ from this one in another file only.
  const isSameVersion = hasSameBytes(bytes, previous) && isUntouched(origin, originOf(previous));
  const earlier = [change.published.files?.get(name), isSameVersion ? undefined : previous];
  const origins = earlier.flatMap((version) => originOf(version) ?? []);
  if (origin && !isWrittenInPlace(bytes, origin, origins)) return grace;
  return Math.max(grace, quietPeriod * (isEmpty(bytes) ? EMPTIED_FACTOR : 1));
}

/** A file's own watcher has waited for quiet, but one that was read along with it may be changing right now. */
function isFresh(bytes: Uint8Array): boolean {
  const origin = originOf(bytes);
  return origin !== undefined && Date.now() - origin.ctimeMs < QUIET_MS - CLOCK_TICK_MS;
}

export function scheduleOf(change: Change, options: WaitOptions): Schedule {
  const { reading, published, seenAt, startedAt } = change;
  // Editors and shells delete a file before they write it.
  const isMissing = !reading.files || [...(published.files?.keys() ?? [])].some((name) => !reading.files.has(name));
  let dueAt = seenAt + (isMissing ? GRACE_MS : 0);
  for (const [name, bytes] of reading.files ?? []) {
    if (hasSameBytes(bytes, published.files?.get(name))) continue;
    dueAt = Math.max(dueAt, seenAt + waitForFile(name, bytes, change, options));
    if (isFresh(bytes)) dueAt = Math.max(dueAt, Math.min(seenAt + QUIET_MS, startedAt + MAX_WAIT_MS));
  }
  const quietPeriod = Math.max(options.quietPeriod ?? 0, QUIET_PERIOD_MS);
  return { dueAt, gathersUntil: seenAt + quietPeriod, releasesAt: startedAt + quietPeriod * (EMPTIED_FACTOR + 2) };
}
