import { join } from "node:path";
import { leavesOf, nameOf, range, sectionOf, services, valueAt } from "../data.js";
import { asLiteral, check, collectGarbage, timeBesideMap } from "../timing.js";

/** @typedef {import("../contender.js").Contender} Contender */

/**
 * @param {Contender} library
 * @param {string[][]} paths
 * @param {(key: string, index: number) => string} spell
 */
function keysFor({ separator, takesPaths }, paths, spell = (key) => key) {
  return paths.map((path, index) => (takesPaths ? path.map(asLiteral) : asLiteral(spell(path.join(separator), index))));
}

/** @param {number} count */
const pathsOf = (count) => range(count).map((index) => [sectionOf(index), nameOf(index)]);

/** @type {(key: string, index: number) => string} */
const anyCase = (key, index) => [key.toLowerCase(), key.toUpperCase(), key][index % 3];

/** @param {{ root: string, contender: string, layers?: number, mixedCase?: boolean }} options */
export async function hotRead({ root, contender, layers = 2, mixedCase = false }) {
  /** @type {Contender} */
  const library = await import(`../contenders/${contender}.js`);
  const directory = join(root, "small");
  const loaded = await library.load(
    range(layers).map((layer) => join(directory, `${layer}.json`)),
    directory,
  );
  const keys = keysFor(library, pathsOf(128), mixedCase ? anyCase : undefined);
  // The floor gets the best case: a Map keyed by the very strings that are asked for.
  const config =
    contender === "floor" ? new Map(keysFor(library, pathsOf(200)).map((key) => [key, loaded.get(key)])) : loaded;
  for (const [index, key] of keys.entries())
    check(config.get(key) === valueAt(index, layers - 1), `${contender} ${key}`);
  return timeBesideMap((count) => {
    let found = 0;
    for (let call = 0; call < count; call++) if (config.get(keys[call & 127]) !== undefined) found++;
    check(found === count, contender);
  });
}

/** The objects of the large document are not made here, or `JSON.parse` would find their shapes ready. */
const LEAVES = {
  large: () => pathsOf(100_000).map((path, index) => /** @type {const} */ ([path, valueAt(index, 0)])),
  services: () => leavesOf(services(10_000)),
};

/** @param {{ root: string, contender: string, document: "large" | "services" }} options */
export async function loadAndReadAll({ root, contender, document }) {
  /** @type {Contender} */
  const library = await import(`../contenders/${contender}.js`);
  const leaves = LEAVES[document]();
  const keys = keysFor(
    library,
    leaves.map(([path]) => path),
  );
  const directory = join(root, document);
  collectGarbage();
  const start = performance.now();
  const config = await library.load([join(directory, "0.json")], directory);
  const loaded = performance.now();
  const values = keys.map((key) => config.get(key));
  const end = performance.now();
  check(values.length === 100_000 && leaves.every(([, value], index) => `${values[index]}` === `${value}`), contender);
  return { time: end - start, load: loaded - start };
}
