// Documents on which the two libraries must agree, so none has a feature in which they are meant to differ.
// .NET finds a fault only if an evaluation reaches it, so faults are left to flags whose one filter always runs.
import fc from "fast-check";
import { FIRST_TIME, GROUPS, STEP, USERS } from "./probes.js";

const DAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const HOUR = 3_600_000;

const one = fc.constantFrom;
/** @type {(min: number, max: number) => fc.Arbitrary<number>} */
const between = (min, max) => fc.integer({ min, max });
/** @type {<Item>(item: fc.Arbitrary<Item>, maxLength?: number, minLength?: number) => fc.Arbitrary<Item[]>} */
const few = (item, maxLength = 3, minLength = 0) => fc.array(item, { minLength, maxLength });
/** @type {<Item>(item: fc.Arbitrary<Item>) => fc.Arbitrary<Item | undefined>} */
const often = (item) => fc.option(item, { nil: undefined, freq: 4 });
/** @param {string[]} words */
const anyCase = (...words) => one(...words.flatMap((word) => [word, word, word.toLowerCase(), word.toUpperCase()]));

const share = fc.oneof(
  one(0, 100),
  between(0, 100),
  between(0, 10_000).map((number) => number / 100),
);
const users = few(one(...USERS, "user-3", "USER-5"));
const group = one(...GROUPS, "STAFF", "ünï");

const targeting = fc.record({
  name: anyCase("Targeting", "Microsoft.Targeting"),
  parameters: fc.record({
    Audience: fc.record({
      Users: often(users),
      Groups: often(few(fc.record({ Name: group, RolloutPercentage: often(share) }))),
      DefaultRolloutPercentage: fc.oneof(share, share.map(String)),
      Exclusion: often(fc.record({ Users: often(users), Groups: often(few(group, 1)) })),
    }),
  }),
});

/** @type {(time: number, offset: number, style: string) => string} */
function writeDate(time, offset, style) {
  const local = new Date(time + offset * HOUR);
  const zone = `${offset < 0 ? "-" : "+"}${new Date(Math.abs(offset) * HOUR).toISOString().slice(11, 16)}`;
  if (style === "iso") return local.toISOString().replace(".000Z", offset ? zone : "Z");
  if (style === "http") return local.toUTCString().replace("GMT", offset ? zone.replace(":", "") : "GMT");
  return `${local.toLocaleString("en-US", { timeZone: "UTC" }).replace(",", "").replace("\u202f", " ")} ${zone}`;
}

/** @param {boolean} mayBeInvalid */
const timeWindow = (mayBeInvalid) =>
  fc
    .record({
      start: between(0, 40).map((steps) => FIRST_TIME + steps * STEP),
      steps: mayBeInvalid ? one(-1, 0, 1, 2, 4, 5, 8, 9, 28, 29) : between(1, 4),
      offset: one(0, 0, 5.5, -7, 13),
      style: one("iso", "http", "american"),
      kind: one("start", "end", "both", "Daily", "Daily", "Weekly", "Weekly", "Weekly"),
      interval: often(between(1, 3)),
      otherDays: few(anyCase(...DAYS)),
      listsStart: mayBeInvalid ? one(true, true, true, false) : one(true),
      firstDay: often(one(...DAYS, 1)),
      range: one("NoEnd", "EndDate", "Numbered"),
      limit: between(mayBeInvalid ? -1 : 1, 12),
    })
    .map(({ start, steps, offset, style, kind, interval, otherDays, listsStart, firstDay, range, limit }) => {
      const after = (/** @type {number} */ count) => writeDate(start + count * STEP, offset, style);
      if (kind === "start") return { Start: after(0) };
      if (kind === "end") return { End: after(steps + 30) };
      if (kind === "both") return { Start: after(0), End: after(steps * 10) };
      const startDay = listsStart ? [DAYS[new Date(start + offset * HOUR).getUTCDay()]] : [];
      // .NET refuses a list that is one day twice, which confstack takes for that day.
      const days = [...new Map([...startDay, ...otherDays].map((day) => [day.toLowerCase(), day])).values()];
      const weekly = kind === "Weekly" && { DaysOfWeek: days, FirstDayOfWeek: firstDay };
      const limits = { NoEnd: {}, EndDate: { EndDate: after(limit * 6) }, Numbered: { NumberOfOccurrences: limit } };
      const Pattern = { Type: kind, Interval: interval, ...weekly };
      return { Start: after(0), End: after(steps), Recurrence: { Pattern, Range: { Type: range, ...limits[range] } } };
    })
    .chain((parameters) =>
      fc.record({ name: anyCase("TimeWindow", "Microsoft.TimeWindow"), parameters: one(parameters) }),
    );

// Any other percentage is random.
const percentage = fc.record({ name: anyCase("Percentage"), parameters: fc.record({ Value: one(0, 100, -5, 150) }) });
const filter = fc.oneof(
  { weight: 6, arbitrary: targeting },
  { weight: 3, arbitrary: timeWindow(false) },
  percentage,
  fc.record({ name: anyCase("AlwaysOn", "On") }),
);
const requirement = often(fc.oneof(anyCase("Any", "All"), one(0, 1)));

const variantName = one("a", "b", "c", "A");
const variant = fc.record({
  name: variantName,
  configuration_value: often(one("x", "y", "z")),
  status_override: fc.option(anyCase("None", "Enabled", "Disabled"), { nil: undefined, freq: 2 }),
});
const range = fc.tuple(variantName, share, share);
const allocation = fc.record({
  default_when_enabled: often(variantName),
  default_when_disabled: often(variantName),
  user: often(few(fc.record({ variant: variantName, users: few(one(...USERS), 3, 1) }), 2)),
  group: often(few(fc.record({ variant: variantName, groups: few(group, 2, 1) }), 2)),
  percentile: often(few(range.map(([name, a, b]) => ({ variant: name, from: Math.min(a, b), to: Math.max(a, b) })))),
  seed: one(undefined, undefined, "seed", "ß\n", 13),
});

/** @param {string} name */
const listedFlag = (name) =>
  fc.record({
    id: one(name),
    enabled: one(true, true, true, true, true, "True", false, undefined),
    conditions: often(fc.record({ requirement_type: requirement, client_filters: few(filter) })),
    variants: often(few(variant, 4)),
    allocation: often(allocation),
  });

const namedFlag = fc.oneof(
  { weight: 5, arbitrary: fc.record({ RequirementType: requirement, EnabledFor: few(filter) }) },
  one(true, false, " TRUE ", { EnabledFor: true }),
);

/** @param {string} name */
const document = (name) =>
  fc
    .record({
      flags: fc.option(few(fc.oneof(listedFlag(name), listedFlag("Other")), 2, 1), { freq: 3 }),
      named: fc.option(namedFlag, { freq: 2 }),
    })
    .map(({ flags, named }) => ({
      ...(flags && { feature_management: { feature_flags: flags } }),
      ...(named !== null && { FeatureManagement: { [name]: named } }),
    }));

/** @param {string} name */
const windowAlone = (name) =>
  timeWindow(true).map((entry) => [{ FeatureManagement: { [name]: { EnabledFor: [entry] } } }]);

const MAX_LAYERS = 3;

const flagCase = one("Beta", "new-checkout", "Größe").chain((name) =>
  fc.record({
    flag: one(name, name.toLowerCase()),
    ignoreCase: one(false, false, true),
    documents: fc.oneof({ weight: 4, arbitrary: few(document(name), MAX_LAYERS, 1) }, windowAlone(name)),
  }),
);

/** @type {(count: number, seed: number) => import("./probes.js").FlagCase[]} */
export const generateFlagCases = (count, seed) => fc.sample(flagCase, { numRuns: count, seed, unbiased: true });
