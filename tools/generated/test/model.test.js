import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { bind } from "@confstack/binder";
import { defineSettings } from "@confstack/settings";
import { tempDir } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import { toFlat } from "./edits.js";
import { layerFor, layersFor, machineIn, shown } from "./layers.js";
import { LIBRARIES } from "./libraries.js";
import { modelOf } from "./model.js";
import { forEachSeed } from "./runs.js";
import { objectType, outputOf, someOf } from "./types.js";
import { assertLoad, assertNoSecret, assertViews } from "./views.js";

/** Writes one layer anew, and gives the layers as they then are. The arguments cannot change. */
function reload(dice, show, { type, layers, machine, settings }) {
  const index = dice.below(layers.length - 1);
  const layer = layerFor(dice, type, layers[index], 100);
  show({ reloaded: layer.name, ...shown([layer]) });
  const errors = [];
  settings.onError((error) => errors.push(error));
  const hasSignalled = machine.write(layer);
  if (!hasSignalled) settings.config.reload();
  assertNoSecret("a rejection", errors);
  return { edited: layers.with(index, layer), errors };
}

const pick = (data, names) => Object.fromEntries(Object.entries(data).filter(([name]) => names.includes(name)));
const hasSecret = (type) => /"secret":true/.test(JSON.stringify(type));

describe.each(Object.keys(LIBRARIES))("with %s", { timeout: 0 }, (library) => {
  test("every view gives the model's value and shows no secret, at load, after a reload and after set", async () => {
    const folder = tempDir({});
    let valid = 0;
    await forEachSeed(100, (dice, show) => {
      const type = objectType(dice, 1 + dice.below(3), 1 + dice.below(4));
      let layers = layersFor(dice, type);
      show({ type, ...shown(layers) });
      const schema = LIBRARIES[library](type);
      const machine = machineIn(folder, layers);
      const first = modelOf(type, layers);
      const settings = assertLoad(defineSettings(schema), machine.options, type, first);
      if (!settings) return;
      valid++;
      // Another binding takes a default that is a result already for input.
      const hasResults = first.leaves.some(({ key }) => settings.config.get(key).startsWith("<"));
      if (!hasResults) assert.deepEqual(bind(settings.config, schema), settings.current, "bind differs");

      const { edited, errors } = reload(dice, show, { type, layers, machine, settings });
      const second = modelOf(type, edited);
      assert.equal(errors.length, second.missing.length ? 1 : 0, `${errors}`);
      assertViews(settings, type, second.missing.length ? first : second);
      if (second.missing.length) return;

      const written = layerFor(dice, type, { name: "set()", isFlat: true }, 100);
      const [only, another] = toFlat(written);
      layers = [...edited, written];
      if (!only || another || modelOf(type, layers).missing.length) return;
      show({ set: only });
      settings.config.set(only[0].join(":"), only[1]);
      assertViews(settings, type, modelOf(type, layers));
    });
    expect(valid).toBeGreaterThan(0);
  });

  test("the options for a fleet change only what they say", async () => {
    const folder = tempDir({});
    let valid = 0;
    await forEachSeed(50, (dice, show) => {
      const type = objectType(dice, 1 + dice.below(3), 2 + dice.below(3));
      const layers = layersFor(dice, type);
      const names = type.properties.map(({ name }) => name);
      const [fromLibrary, requiredIn, restartRequired, moved] = [40, 15, 40, 30].map((share) =>
        someOf(dice, names, share),
      );
      const isPublic = ({ name, type }) => !hasSecret(type) && dice.chance(50) && !(name in layers[4].keys);
      const options = {
        requiredIn: { production: requiredIn, staging: names },
        restartRequired,
        renamed: Object.fromEntries(moved.map((name) => [`was${name.toLowerCase()}`, name])),
        public: type.properties.filter(isPublic).map(({ name }) => name),
      };
      const oldNames = new Set(
        layers.flatMap((layer) => someOf(dice, moved, 50).map((name) => `${layer.name} ${name}`)),
      );
      const respelled = layers.map((layer) => {
        const spell = (name) => (oldNames.has(`${layer.name} ${name}`) ? `was${name.toLowerCase()}` : name);
        return {
          ...layer,
          keys: Object.fromEntries(Object.entries(layer.keys).map(([name, edit]) => [spell(name), edit])),
        };
      });
      const other = dice.pick(Object.keys(LIBRARIES));
      show({ type, other, fromLibrary, options, ...shown(respelled) });

      const part = (isLibrary) => ({
        ...type,
        properties: type.properties.filter(({ name }) => fromLibrary.includes(name) === isLibrary),
      });
      const definition = defineSettings(LIBRARIES[library](part(false)), {
        ...options,
        extends: [defineSettings(LIBRARIES[other](part(true)))],
      });
      const modelWithRules = (some) => modelOf(type, some, requiredIn);
      const first = modelWithRules(layers);
      const machine = machineIn(folder, respelled);
      const lenient = definition.load({ ...machine.options, skipValidation: true, onWarning() {} });
      void lenient.dispose();
      assertNoSecret("what was not validated", lenient.current);
      const warnings = [];
      const settings = assertLoad(definition, machine.options, type, first, warnings);
      if (!settings) return;
      valid++;
      assert.deepEqual(lenient.current, settings.current, "skipValidation differs");
      assert.deepEqual(settings.public, pick(settings.current, options.public));
      const usesOldName = respelled
        .flatMap((layer) => toFlat(layer))
        .some(([[name], text]) => name.startsWith("was") && text !== "null");
      assert.deepEqual(
        warnings.filter(({ code }) => code !== "RENAMED" || !oldNames.size),
        [],
      );
      assert.ok(warnings.length > 0 || !usesOldName, "an old name gave no warning");

      const before = settings.current;
      const { edited, errors } = reload(dice, show, { type, layers, machine, settings });
      const second = modelWithRules(edited);
      const isLeaked = second.leaves.some(
        ({ key, layer }) => layer === "vault" && options.public.includes(key.split(":")[0]),
      );
      // A secret within a public section is refused even where the union's member does not read it.
      const isUnreadSecret = ({ key, provider, message }) =>
        provider === "vault" && message.includes("cannot be public") && !second.leaves.some((leaf) => leaf.key === key);
      const hasUnreadSecret = errors[0]?.issues?.every(isUnreadSecret);
      assert.equal(errors.length, second.missing.length || isLeaked || hasUnreadSecret ? 1 : 0, `${errors}`);
      const next = errors.length ? before : outputOf(type, second.input);
      const live = names.filter((name) => !restartRequired.includes(name));
      assert.deepEqual(settings.current, { ...pick(next, live), ...pick(before, restartRequired) });
      const differs = (name) => !isDeepStrictEqual(next[name], before[name]);
      assert.deepEqual(settings.pendingRestart.filter(differs), restartRequired.filter(differs));
      assertNoSecret("what is held until a restart", [settings.current, warnings]);
    });
    expect(valid).toBeGreaterThan(0);
  });
});
