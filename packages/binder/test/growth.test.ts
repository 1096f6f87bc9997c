import { bind, bindInSteps } from "@confstack/binder";
import { keyed, testLinearTime } from "@confstack/testing/growth";
import { expect } from "vitest";
import * as z from "zod";
import { configOf, failureOf } from "./helpers.js";

const objectOf = (count, field) => z.object(keyed(count, (index) => [`settingNumber${index}`, field(index)]));
const fail = (text) => {
  throw new Error(`no good: ${text}`);
};

testLinearTime({
  "missing keys among as many others"(count) {
    const config = configOf(keyed(count, (index) => [`something_else${index}`, 1]));
    const schema = objectOf(count, () => z.int());
    return () =>
      expect(failureOf(() => bind(config, schema, { errorOnUnknownKeys: true })).issues).toHaveLength(2 * count);
  },
  "near misses across sections, beside defaults"(count) {
    const config = configOf(keyed(count, (index) => [`APP_SETTING_NUMBER${index}`, 1]));
    const schema = z.object({ app: objectOf(count, (index) => (index % 2 ? z.int() : z.int().default(1))) });
    return () => expect(failureOf(() => bind(config, schema)).issues.at(-1).message).toContain("is another key");
  },
  "one transform that throws among many keys"(count) {
    const config = configOf(keyed(count, (index) => [`settingNumber${index}`, 1]));
    const schema = objectOf(count, (index) => (index === count - 1 ? z.string().transform(fail) : z.int()));
    return () => expect(failureOf(() => bind(config, schema)).key).toBe(`settingNumber${count - 1}`);
  },
  "messages of code among as many secrets"(count) {
    const section = configOf(keyed(count, (index) => [`password${index}`, `word-${index}-word`]));
    const failures = Array.from({ length: count }, (_, index) => ({
      message: `rule ${index} of the word-list failed`,
    }));
    const work = { steps: [{ section }], validators: [() => failures] };
    return () => expect(failureOf(() => bindInSteps(z.object({}), work)).issues).toHaveLength(count);
  },
  "a list whose items two layers spell differently"(count) {
    const items = (item) => Array.from({ length: count }, () => item);
    const config = configOf({ allServers: items({ useTls: false }) }, { ALL_SERVERS: items({ USE_TLS: true }) });
    const schema = z.object({ allServers: z.array(z.object({ useTls: z.literal(true) })) });
    return () => expect(bind(config, schema).allServers).toHaveLength(count);
  },
  "a record of URLs"(count) {
    const config = configOf({ V: keyed(count, (index) => [`https://host${index}`, index]) });
    return () => expect(Object.keys(bind(config.getSection("V"), z.record(z.string(), z.int())))).toHaveLength(count);
  },
});
