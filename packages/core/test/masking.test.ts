import { looksSecret } from "@confstack/core";
import { describe, expect, test } from "vitest";
import { isMasked } from "./masking/corpus.js";
import * as tuned from "./masking/tuned.js";
import * as untuned from "./masking/untuned.js";

const linesOf = (settings) => settings.map(({ line }) => line);
const shown = ({ secret }) => linesOf(secret.filter((setting) => !isMasked(setting)));
const hidden = ({ harmless }) => linesOf(harmless.filter((setting) => isMasked(setting)));

describe("error rates", () => {
  const count = (set) => ({
    secrets: set.secret.length,
    shown: shown(set).length,
    harmless: set.harmless.length,
    hidden: hidden(set).length,
  });

  test("98% of the tuned set's secrets are masked, and at most 3% of its harmless settings", () => {
    expect(shown(tuned).length, shown(tuned).join("\n")).toBeLessThanOrEqual(0.02 * tuned.secret.length);
    expect(hidden(tuned).length, hidden(tuned).join("\n")).toBeLessThanOrEqual(0.03 * tuned.harmless.length);
  });

  test("are as docs/secrets.md states", () => {
    expect(count(tuned)).toEqual({ secrets: 244, shown: 4, harmless: 247, hidden: 5 });
    expect(count(untuned)).toEqual({ secrets: 62, shown: 9, harmless: 64, hidden: 4 });
  });
});

test("every spelling of a key gets the same answer", () => {
  for (const setting of [...tuned.secret, ...tuned.harmless]) {
    const answers = [(key) => key.toUpperCase(), (key) => key.toLowerCase()].map((spell) => isMasked(setting, spell));
    expect(answers, setting.line).toEqual([isMasked(setting), isMasked(setting)]);
  }
});

test.each([
  ...["POSTGRES_PW", "SERVICE_ROLE_KEY", "HUGGINGFACE_KEY", "SSL_KEY", "Stripe:Key", "Cosmos:PrimaryKey"],
  ...["AdminPass", "REDIS_AUTH", "MONGO_AUTH", "JWT_SECRET_REFRESH", "AccessLevel:Password", "Secrets:Name"],
])("%s is secret by its name alone, and with a weak value, but not as a switch", (key) => {
  expect([looksSecret(key), looksSecret(key, "hunter2"), looksSecret(key, "False")]).toEqual([true, true, false]);
});

test.each(["123", "name=x", "a=true", "/hunter2", "invalid", "debug", "${A:-b}", "true\nhunter2", "$PASSWORD"])(
  "the password %j does not pass for a harmless value",
  (value) => expect([looksSecret("DB_PASSWORD", value), looksSecret("API_KEY", value)]).toEqual([true, true]),
);

test.each(["PartitionKey", "Cache:Key", "TOKEN_NAME", "PasswordFile"])(
  "%s is secret only if it looks random",
  (key) => {
    expect([looksSecret(key, "tenant"), looksSecret(key, "9f86d081884c7d659a2feaa0c55ad015")]).toEqual([false, true]);
  },
);

test.each([
  ['{"auth":"hunter2zq"}', true],
  ['["--requirepass", "hunter2zq"]', true],
  ["--requirepass,hunter2zq", true],
  ['[{"Value":"hunter2zq","Name":"DB_PASSWORD"}]', true],
  ['{"stripe":{"key":"hunter2zq-9f8A7"}}', true],
  [JSON.stringify({ inner: '{"auth":"hunter2zq"}' }), true],
  [`${"[".repeat(30_000)}${"]".repeat(30_000)}`, true],
  ['{"host":"db","port":5432,"tags":["--verbose","a"],"proxy":null}', false],
  ["--verbose,quiet", false],
])("text for a section or a list is judged by the keys in it: case %#", (text, isSecret) => {
  expect(looksSecret("Db", text)).toBe(isSecret);
});
