// What the generator does not write: forms of dates, odd shapes and faults. confstack must answer each as .NET does.

/** @type {(name: string, flag: object) => import("../src/flags/probes.js").FlagCase} */
const listed = (name, flag) => ({
  name,
  flag: "Beta",
  documents: [{ feature_management: { feature_flags: [{ id: "Beta", enabled: true, ...flag }] } }],
});
/** @type {(name: string, ...filters: object[]) => import("../src/flags/probes.js").FlagCase} */
const filtered = (name, ...filters) => listed(name, { conditions: { client_filters: filters } });
/** @type {(name: string, parameters: object) => import("../src/flags/probes.js").FlagCase} */
const timed = (name, parameters) => filtered(name, { name: "TimeWindow", parameters });

const DATES = [
  "2031-05-04",
  "2031-5-4 6:00",
  "2031/05/04 06:00:00 +00:00",
  "2031-05-04T06:00:00.0000001Z",
  "2031-05-04T05:59:59.999z",
  "2031-05-04T11:30+0530",
  "2031-05-03T23:00:00-07",
  "2031-05-04T06:00:00+15:00",
  "04 May 2031 06:00:00 GMT",
  "Sunday, 4 May 2031 06:00 GMT",
  "Mon, 04 May 2031 06:00:00 GMT",
  "Sun, 04 May 2031 06:00:00 UTC",
  "Sun, 04 May 2031 06:00:00 PST",
  "May 4, 2031 12:00 AM +00:00",
  "may 4 2031 12:00 pm",
  "05/04/2031",
  "13/05/2031",
  "2031-02-30",
  "2031-05-04T24:00:00Z",
  "2031-05-04T06:00:60Z",
  "20310504T060000Z",
  "1935640800",
  " ",
];

const SUNDAY = { Start: "2031-05-04T06:00:00Z", End: "2031-05-04T18:00:00Z" };
const RECURRENCES = {
  "no range": { Pattern: { Type: "Daily" } },
  "no pattern": { Range: { Type: "NoEnd" } },
  "default types": { Pattern: { Interval: 2 }, Range: { NumberOfOccurrences: 2 } },
  "no end date": { Pattern: { Type: "Daily" }, Range: { Type: "EndDate" } },
  "no count": { Pattern: { Type: "Daily" }, Range: { Type: "Numbered" } },
  "numbers for names": { Pattern: { Type: 1, DaysOfWeek: [0, 3] }, Range: { Type: 2, NumberOfOccurrences: 3 } },
  "no days": { Pattern: { Type: "Weekly" }, Range: { Type: "NoEnd" } },
  "interval 0": { Pattern: { Type: "Daily", Interval: 0 }, Range: { Type: "NoEnd" } },
  monthly: { Pattern: { Type: "Monthly" }, Range: { Type: "NoEnd" } },
};

const variants = [{ name: "a", status_override: "Enabled" }];

export const flagCases = [
  ...DATES.map((Start) => timed(`Start ${Start}`, { Start, End: "2031-06-01T00:00:00Z" })),
  ...Object.entries(RECURRENCES).map(([name, Recurrence]) => timed(`recurrence: ${name}`, { ...SUNDAY, Recurrence })),
  timed("a window with no dates", {}),
  ...[101, -1, "", "50%", "5e1", " 50 ", null].map((DefaultRolloutPercentage) =>
    filtered(`rollout ${JSON.stringify(DefaultRolloutPercentage)}`, {
      name: "Targeting",
      parameters: { Audience: { Users: ["ann"], DefaultRolloutPercentage } },
    }),
  ),
  filtered("no audience", { name: "Targeting" }),
  filtered("users as a section", { name: "Targeting", parameters: { Audience: { Users: { first: "ann" } } } }),
  filtered("a fraction of a percentage", { name: "Percentage", parameters: { Value: 12.5 } }),
  filtered("no percentage", { name: "Percentage" }),
  filtered("the Filter suffix", { name: "TargetingFilter" }),
  filtered("only a nameless filter", { name: "" }),
  filtered("a nameless filter and another", {}, { name: "On" }),
  listed("enabled is empty", { enabled: "" }),
  listed("an unknown requirement", { conditions: { requirement_type: "Both" } }),
  listed("an unknown override", { variants: [{ name: "a", status_override: "On" }] }),
  listed("an override of a disabled flag", { enabled: false, variants, allocation: { default_when_disabled: "a" } }),
  listed("a reversed range", { variants, allocation: { percentile: [{ variant: "a", from: 60, to: 40 }] } }),
  listed("a range without from", { variants, allocation: { percentile: [{ variant: "a", to: 40 }] } }),
  listed("an empty seed", { variants, allocation: { seed: "", percentile: [{ variant: "a", from: 0, to: 40 }] } }),
  listed("an allocation without users", { variants, allocation: { user: [{ variant: "a" }] } }),
  {
    name: "a section for the list",
    flag: "Beta",
    documents: [{ feature_management: { feature_flags: { z: { id: "Beta", enabled: true }, 9: { id: "Beta" } } } }],
  },
];
