// Holds every view of loaded settings to the model.
import assert from "node:assert/strict";
import { inspect } from "node:util";
import { DEFAULTS } from "./model.js";
import { memberFor, outputOf, transform } from "./types.js";

const SECRET = /canary\d|7777\d{4}/;

export function assertNoSecret(what, output) {
  const text = typeof output === "string" ? output : inspect(output, { depth: null });
  assert.doesNotMatch(text, SECRET, `${what} shows a secret: ${text}`);
}

/** The names of each record in a value, in their order. */
function recordOrders(union, value) {
  const type = memberFor(union, value);
  if (type.kind === "object") {
    return type.properties.flatMap(({ name, type }) => (name in value ? recordOrders(type, value[name]) : []));
  }
  if (!type.item) return [];
  return [Object.keys(value).join(), ...Object.values(value).flatMap((item) => recordOrders(type.item, item))];
}

export function assertViews(settings, type, { input, leaves }) {
  const { config, current } = settings;
  const expected = outputOf(type, input);
  assert.deepEqual(current, expected);
  assert.deepEqual(recordOrders(type, current), recordOrders(type, expected));
  assert.equal(settings.options.monitor.currentValue, current);
  for (const { key, value, layer } of leaves) {
    const explained = config.explain(key, { reveal: true });
    // zod's `default` is a result already, and is shown as it is.
    const text = layer === DEFAULTS && explained.value === transform(value) ? transform(value) : `${value}`;
    const provider = explained.provider?.replace(/^.+(?=\/appsettings)/, "..");
    assert.deepEqual([key, config.get(key), explained.value, provider], [key, text, text, layer]);
    assertNoSecret(`explain of ${key}`, config.explain(key));
  }
  for (const name of Object.keys(current)) if (typeof current[name] === "object") assertNoSecret(name, current[name]);
  assertNoSecret("current", current);
  assertNoSecret("redacted()", JSON.stringify(settings.redacted()));
  assertNoSecret("the debug view", config.getDebugView());
  assertNoSecret("the configuration", JSON.stringify(config));
}

/** Loads, and holds the outcome to the model. Gives the settings, if the model says that they are valid. */
export function assertLoad(definition, options, type, model, warnings = []) {
  let settings;
  try {
    settings = definition.load({ ...options, onWarning: (warning) => warnings.push(warning) });
  } catch (error) {
    if (!model.missing.length || !error.issues) throw error;
    assertNoSecret("the error", error);
    // A record's names are masked where they stand in a secret's text.
    const isAlongWith = (key, reported) => {
      const names = key.split(":");
      return reported.split(":").every((name, index) => index >= names.length || [names[index], "***"].includes(name));
    };
    const isReported = (key) => error.issues.some((issue) => isAlongWith(key, issue.key));
    assert.ok(model.missing.some(isReported), `${model.missing} is missing, but: ${error.message}`);
    return undefined;
  }
  assert.deepEqual(model.missing, [], "it loaded without required keys");
  assertNoSecret("a warning", warnings);
  assertViews(settings, type, model);
  return settings;
}
