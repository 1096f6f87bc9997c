// No stand-in satisfies a rule such as `all.key.startsWith("live_")`. Zod's rules can be watched, to tell those that
// look into an unknown text, or for a setting that may be out of sight, from those that fail whatever it is.

interface Payload {
  readonly value: unknown;
  readonly issues: unknown[];
}

interface Internals {
  readonly def: { readonly check?: string };
  check(payload: Payload): unknown;
}

const isData = (value: unknown): value is object =>
  Array.isArray(value) || (!!value && Object.getPrototypeOf(value) === Object.prototype);

function refinementsIn(schema: unknown): Internals[] {
  const found: Internals[] = [];
  const seen = new Set([schema]);
  for (const each of seen) {
    const internals = (each as { _zod?: Internals } | undefined)?._zod;
    if (internals?.def.check === "custom") found.push(internals);
    for (const inner of Object.values(internals?.def ?? (isData(each) ? each : {}))) seen.add(inner);
  }
  return found;
}

/** Runs `work` while the schema's refinements pass if they look into a stand-in or, with `orAbsent`, at no value. */
export function passingRulesThatRead<Result>(
  schema: unknown,
  isStandIn: (value: unknown) => boolean,
  orAbsent: boolean,
  work: () => Result,
): Result {
  let wasRead = false;
  const tripwire = new Proxy(
    {},
    {
      get() {
        wasRead = true;
      },
    },
  );
  function watched(value: unknown): unknown {
    if (value === undefined && orAbsent) wasRead = true;
    if (isStandIn(value)) return tripwire;
    if (!isData(value)) return value;
    const copy = Array.isArray(value) ? [...value] : { ...value };
    return new Proxy(copy, {
      get: (target, name) =>
        typeof name === "string" ? watched(Reflect.get(target, name)) : Reflect.get(target, name),
    });
  }

  const originals = refinementsIn(schema).map((internals) => [internals, internals.check] as const);
  for (const [internals, check] of originals) {
    internals.check = (payload) => {
      wasRead = false;
      try {
        check({ value: watched(payload.value), issues: [] });
      } catch {
        // A watched stand-in has no methods.
      }
      return wasRead ? undefined : check(payload);
    };
  }
  try {
    return work();
  } finally {
    for (const [internals, check] of originals) internals.check = check;
  }
}
