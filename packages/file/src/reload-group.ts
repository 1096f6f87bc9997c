// All the watched files of one configuration. They are read together, and what changed together is published together.
import type { BuildContext } from "@confstack/core";
import { type Change, scheduleOf, type WaitOptions } from "./change.js";
import { hasSameContent, isUnchanged, type Reading } from "./reading.js";
import { QUIET_MS } from "./watch.js";

const RETRY_MS = 1000;
const MAX_ROUNDS = 4;

/** The files of one provider. */
export interface Member {
  readonly options: WaitOptions;
  take(): Reading;
  notify(): void;
  /** What the provider last loaded, or is about to. */
  published: Reading;
  change: Change | undefined;
  /** The provider is being reloaded for the group, and must be given `published`, not a read of its own. */
  isPinned: boolean;
}

export interface ReloadGroup {
  /** Returns a function that takes the member out again. */
  join(member: Member): () => void;
  /** A member's watcher says that its files may have changed. */
  check(member: Member): void;
}

function observe(member: Member, reading: Reading): void {
  const { published, change } = member;
  if (hasSameContent(published, reading)) {
    member.published = reading;
    member.change = undefined;
  } else if (!change || !isUnchanged(change.reading, reading)) {
    const seenAt = performance.now();
    const startedAt = change?.startedAt ?? seenAt;
    member.change = { reading, published, previous: change?.reading ?? published, seenAt, startedAt };
  }
}

function isFalseAlarm(member: Member): boolean {
  const reading = member.take();
  if (!reading.files) return false;
  if (member.change) return isUnchanged(member.change.reading, reading);
  if (!hasSameContent(member.published, reading)) return false;
  member.published = reading;
  return true;
}

/** Reads until two rounds agree, since a folder can be swapped between one file and the next. */
function readTogether(members: readonly Member[]): Reading[] | undefined {
  let readings = members.map((member) => member.take());
  if (members.length === 1) return readings;
  for (let round = 1; round < MAX_ROUNDS; round++) {
    const before = readings;
    readings = members.map((member) => member.take());
    if (readings.every((reading, index) => hasSameContent(reading, before[index] as Reading))) return readings;
  }
  return undefined;
}

/** The members whose changes can be published now, and when to look again for the others. */
function decide(members: readonly Member[], now: number): { ready: Member[]; nextAt: number } {
  const changes = members.flatMap((member) =>
    member.change ? { member, startedAt: member.change.startedAt, ...scheduleOf(member.change, member.options) } : [],
  );
  let nextAt = Infinity;
  let heldUntil = -Infinity;
  for (const { dueAt, gathersUntil, releasesAt } of changes) {
    if (dueAt <= now) continue;
    nextAt = Math.min(nextAt, dueAt, releasesAt > now ? releasesAt : Infinity);
    if (releasesAt > now) heldUntil = Math.max(heldUntil, gathersUntil);
  }
  const ready = changes.filter(({ dueAt, startedAt }) => dueAt <= now && startedAt > heldUntil);
  return { ready: ready.map(({ member }) => member), nextAt };
}

function createGroup(context: BuildContext | undefined): ReloadGroup {
  const members = new Set<Member>();
  let timer: NodeJS.Timeout | undefined;

  function lookAt(time: number): void {
    clearTimeout(timer);
    const delay = Math.min(Math.max(1, Math.ceil(time - performance.now())), 2 ** 31 - 1);
    timer = time < Infinity && members.size ? setTimeout(look, delay).unref() : undefined;
  }

  function publish(ready: readonly Member[]): void {
    for (const member of ready) {
      member.published = member.change?.reading ?? member.published;
      member.change = undefined;
    }
    const pin = (some: Iterable<Member>, isPinned: boolean) => {
      for (const member of some) member.isPinned = isPinned;
    };
    const unpin = () => pin(members, false);
    const notify = () => {
      for (const member of ready) member.notify();
    };
    try {
      // A provider may draw on files that did not change, or that are still being written.
      pin(context?.batch ? members : ready, true);
      if (context?.batch) context.batch(notify, unpin);
      else notify();
    } finally {
      unpin();
    }
  }

  function look(): void {
    const all = [...members];
    const startedAt = performance.now();
    const readings = readTogether(all);
    if (!readings) {
      lookAt(startedAt + QUIET_MS);
      return;
    }
    for (const [index, member] of all.entries()) observe(member, readings[index] as Reading);
    const { ready, nextAt } = decide(all, performance.now());
    // A failed read may mend without any event, as when the process had run out of descriptors.
    lookAt(readings.every(({ files }) => files) ? nextAt : Math.min(nextAt, startedAt + RETRY_MS));
    if (ready.length) publish(ready);
  }

  return {
    join(member) {
      members.add(member);
      return () => {
        members.delete(member);
        if (!members.size) clearTimeout(timer);
      };
    },
    check(member) {
      // Most cues are false alarms, and those should not cost a read of every file.
      if (members.has(member) && (members.size === 1 || !isFalseAlarm(member))) look();
    },
  };
}

const groups = new WeakMap<BuildContext, ReloadGroup>();

/** The group of the configuration that a context belongs to. Without one, a group of its own. */
export function groupOf(context: BuildContext | undefined): ReloadGroup {
  const group = (context && groups.get(context)) ?? createGroup(context);
  if (context) groups.set(context, group);
  return group;
}
