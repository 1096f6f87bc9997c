// Runs the same generated cases on today's packages and on those of release 2, which it builds from the git history.
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { tempDir } from "@confstack/testing";
import { expect, test } from "vitest";
import { REPOSITORY } from "../../build/compile.js";
import { assemble, extract } from "../../release/guard/checkout.js";
import { RELEASES } from "../../release/releases.js";
import { correctionsIn } from "./corrections.js";
import { toData } from "./edits.js";
import { argumentsOf, layersFor, machineIn, shown, variablesOf } from "./layers.js";
import { LIBRARIES } from "./libraries.js";
import { modelOf } from "./model.js";
import { forEachSeed } from "./runs.js";
import { objectType, outputOf } from "./types.js";

async function packagesIn(root) {
  const names = ["core", "binder", "settings", "env-vars", "command-line"];
  const urls = names.map((name) => pathToFileURL(join(root, "packages", name, "dist/index.js")).href);
  return Object.assign({}, ...(await Promise.all(urls.map((url) => import(url)))));
}

function outcomeOf(run) {
  try {
    return { value: run() };
  } catch (error) {
    if (!error.code) throw error;
    return { code: error.code, issues: error.issues?.map(({ code, key }) => `${code} ${key}`).sort() };
  }
}

/** As JSON, so that the order of keys counts. */
function throughBuilder(packages, options, layers, schema) {
  const builder = new packages.ConfigurationBuilder(options);
  for (const layer of layers) {
    const { name } = layer;
    if (name === "command line") packages.addCommandLine(builder, { args: argumentsOf(layer) });
    else if (layer.isFlat)
      packages.addEnvironmentVariables(builder, {
        env: Object.fromEntries(variablesOf({ ...layer, separator: "__" })),
      });
    else builder.add({ build: () => ({ name, load: () => toData(layer) }) });
  }
  const config = builder.build();
  return { entries: config.entries(), bound: JSON.stringify(outcomeOf(() => packages.bind(config, schema))) };
}

test("release 2 gives the same answers, but for the wrong results that were corrected", { timeout: 0 }, async () => {
  const root = tempDir({});
  await extract(RELEASES[1].commit, root);
  await assemble(root, () => root);
  const [released, today] = await Promise.all([root, REPOSITORY].map(packagesIn));
  const folder = tempDir({});
  const counts = { same: 0 };
  await forEachSeed(1500, (dice, show) => {
    const library = dice.pick(Object.keys(LIBRARIES));
    const type = objectType(dice, 1 + dice.below(3), 1 + dice.below(2));
    // Release 2 inherits no files.
    const layers = layersFor(dice, type).map((layer, index) => (index ? layer : { ...layer, keys: {} }));
    const options = { arrays: dice.pick(["merge", "replace"]), nulls: dice.pick(["hide", "clear"]) };
    show({ library, type, options, ...shown(layers) });
    const schema = LIBRARIES[library](type);
    assert.deepEqual(throughBuilder(today, options, layers, schema), throughBuilder(released, options, layers, schema));

    const machine = machineIn(folder, layers);
    const load = ({ defineSettings }) => outcomeOf(() => defineSettings(schema, machine.options).load().current);
    const [before, after] = [load(released), load(today)];
    if (before.code ? before.code === after.code : isDeepStrictEqual(before, after)) {
      counts.same++;
      return;
    }
    const { input, missing } = modelOf(type, layers);
    assert.deepEqual(after.value, missing.length ? undefined : outputOf(type, input));
    const [correction] = correctionsIn(type, layers, before, after);
    show({ before, after });
    assert.ok(correction, "No correction explains the difference.");
    counts[correction] = (counts[correction] ?? 0) + 1;
  });
  console.log(counts);
  expect(counts.same).toBeGreaterThan(0);
});
