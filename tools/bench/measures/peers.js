import { join } from "node:path";
import { nameOf, range, sectionOf, valueAt } from "../data.js";
import { asLiteral, check, timeBesideMap } from "../timing.js";

function keysFor({ separator, keyOf }, count, spell = (key) => key) {
  return range(count).map((index) =>
    keyOf
      ? keyOf(asLiteral(sectionOf(index)), asLiteral(nameOf(index)))
      : asLiteral(spell(sectionOf(index) + separator + nameOf(index), index)),
  );
}

const anyCase = (key, index) => [key.toLowerCase(), key.toUpperCase(), key][index % 3];

export async function hotRead({ root, contender, layers = 2, mixedCase = false }) {
  const library = await import(`../contenders/${contender}.js`);
  const directory = join(root, "small");
  const loaded = await library.load(
    range(layers).map((layer) => join(directory, `${layer}.json`)),
    directory,
  );
  const keys = keysFor(library, 128, mixedCase ? anyCase : undefined);
  // The floor gets the best case: a Map keyed by the very strings that are asked for.
  const config = contender === "floor" ? new Map(keysFor(library, 200).map((key) => [key, loaded.get(key)])) : loaded;
  for (const [index, key] of keys.entries())
    check(config.get(key) === valueAt(index, layers - 1), `${contender} ${key}`);
  return timeBesideMap((count) => {
    let found = 0;
    for (let call = 0; call < count; call++) if (config.get(keys[call & 127]) !== undefined) found++;
    check(found === count, contender);
  });
}

export async function loadAndReadAll({ root, contender }) {
  const library = await import(`../contenders/${contender}.js`);
  const keys = keysFor(library, 100_000);
  const directory = join(root, "large");
  globalThis.gc();
  const start = performance.now();
  const config = await library.load([join(directory, "0.json")], directory);
  const loaded = performance.now();
  const values = keys.map((key) => config.get(key));
  const end = performance.now();
  check(
    values.every((value, index) => value === valueAt(index, 0)),
    contender,
  );
  return { time: end - start, load: loaded - start };
}
