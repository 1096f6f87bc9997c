// The users and times at which every flag is evaluated. The recording holds answers to exactly these.

/** @typedef {{ name?: string, flag: string, documents: object[], ignoreCase?: boolean }} FlagCase */

export const USERS = [
  "ann",
  "Ann",
  "bob",
  " bob",
  "",
  "7",
  "Zoë",
  "ZOË",
  "ΟΔΥΣ",
  "İpek",
  "straße",
  "🎉",
  "x".repeat(70),
];
export const GROUPS = ["staff", "Staff", "beta", "Ünï", "ΕΣ"];

/** A Thursday. Windows and probes share a grid that starts here, so that probes fall on windows' edges. */
export const FIRST_TIME = Date.UTC(2031, 4, 1);
export const STEP = 6 * 3_600_000;

const COUNT = 120;

/** @param {number} index */
function contextAt(index) {
  if (index % 30 === 0) return undefined;
  const userId = index % 30 === 1 ? undefined : index % 2 ? `user-${index}` : USERS[(index / 2) % USERS.length];
  const groups = GROUPS.filter((_, position) => (index * 7 + position * 3) % (position + 4) === 0);
  return { userId, groups: index % 4 < 2 ? groups : groups.toReversed() };
}

export const PROBES = Array.from({ length: COUNT }, (_, index) => ({
  context: contextAt(index),
  // Later probes are further apart, and every third is a millisecond before its edge.
  time: FIRST_TIME + (index + Math.floor(index ** 2 / 100)) * STEP - (index % 3 ? 0 : 1),
}));
