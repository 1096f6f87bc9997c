import { ConfigurationBuilder } from "@confstack/core";
import { defineFlags } from "@confstack/feature-flags";
import { addInMemoryCollection } from "@confstack/memory";
import { range } from "../data.js";
import { asLiteral, check, median, timeBesideMap } from "../timing.js";

/** @typedef {(name: string, userId?: string) => boolean | Promise<boolean>} Ask */

const NAMES = range(200).map((index) => asLiteral(`flag${index}`));
const PERCENT = 25;

/** As long as a UUID. It is parsed, so that it is flat text, as one from a request is. @param {number} index */
const userAt = (index) => JSON.parse(`"${index.toString(16).padStart(8, "0")}-7c1e-4b6a-9f30-5d2e8a41c7b9"`);

/** @param {object} Audience */
const documentFor = (Audience) => ({
  feature_management: {
    feature_flags: [
      ...NAMES.map((id) => ({ id, enabled: true })),
      {
        id: "targeted",
        enabled: true,
        conditions: { client_filters: [{ name: "Microsoft.Targeting", parameters: { Audience } }] },
      },
    ],
  },
});

/** @param {object} audience */
function bindFlags(audience) {
  const data = /** @type {import("@confstack/core").ConfigurationData} */ (documentFor(audience));
  const declared = Object.fromEntries([...NAMES, "targeted"].map((name) => [name, false]));
  return defineFlags(declared).bind(addInMemoryCollection(new ConfigurationBuilder(), data).build());
}

/** Each has the plain flags, and one that a quarter of all users get. @type {Record<string, () => Promise<Ask>>} */
const CONTENDERS = {
  async confstack() {
    const flags = bindFlags({ DefaultRolloutPercentage: PERCENT });
    return (name, userId) => flags.isEnabled(name, userId ? { userId } : undefined);
  },
  async microsoft() {
    const { ConfigurationObjectFeatureFlagProvider, FeatureManager } = await import("@microsoft/feature-management");
    const document = documentFor({ DefaultRolloutPercentage: PERCENT });
    const manager = new FeatureManager(new ConfigurationObjectFeatureFlagProvider(document));
    return (name, userId) => manager.isEnabled(name, userId ? { userId } : undefined);
  },
  async flagd() {
    const { FlagdCore } = await import("@openfeature/flagd-core");
    const plain = { state: "ENABLED", variants: { on: true, off: false }, defaultVariant: "on" };
    const fractional = Object.entries({ on: PERCENT, off: 100 - PERCENT });
    const flags = {
      ...Object.fromEntries(NAMES.map((name) => [name, plain])),
      targeted: { ...plain, targeting: { fractional } },
    };
    const core = new FlagdCore();
    core.setConfigurations(JSON.stringify({ flags }));
    return (name, userId) =>
      core.resolveBooleanEvaluation(name, false, userId ? { targetingKey: userId } : undefined).value;
  },
};

/**
 * Nanoseconds for each evaluation. No user is asked about twice, so no library gains by remembering one.
 * @param {{ contender: string, rollout: boolean }} options
 */
export async function evaluate({ contender, rollout }) {
  const ask = await CONTENDERS[contender]();
  // Batches are short, so that most run without the process losing its core.
  const size = 100;
  const deadline = performance.now() + 2000;
  const times = [];
  let on = 0;
  for (let batch = 0; batch < 20 || (batch < 2000 && performance.now() < deadline); batch++) {
    const users = range(size).map((index) => userAt(batch * size + index));
    const start = performance.now();
    for (let call = 0; call < size; call++) {
      const answer = rollout ? ask("targeted", users[call]) : ask(NAMES[call]);
      if (typeof answer === "boolean" ? answer : await answer) on++;
    }
    times.push(((performance.now() - start) * 1e6) / size);
  }
  const percent = (100 * on) / (size * times.length);
  check(rollout ? Math.abs(percent - PERCENT) < 5 : percent === 100, contender);
  return { time: median(times.slice(times.length >> 1)) };
}

/** @param {{ inRun?: boolean }} options */
export function plainFlag({ inRun }) {
  const flags = bindFlags({ DefaultRolloutPercentage: PERCENT });
  const measure = () =>
    timeBesideMap((count) => {
      let on = 0;
      for (let call = 0; call < count; call++) if (flags.isEnabled(NAMES[call & 127])) on++;
      check(on === count, "a plain flag");
    });
  return inRun ? flags.run({ userId: "ann" }, measure) : measure();
}

/**
 * Asks about ten listed users, from all over the list, and ten others.
 * @param {{ length: number }} options
 */
export function listedUsers({ length }) {
  const flags = bindFlags({ Users: range(length).map(userAt) });
  const asked = range(20).map((index) => userAt(index % 2 ? length + index : (index * length) / 20));
  return timeBesideMap((count) => {
    let on = 0;
    for (let call = 0; call < count; call++) if (flags.isEnabled("targeted", { userId: asked[call % 20] })) on++;
    check(on === count / 2, "a list of users");
  });
}
