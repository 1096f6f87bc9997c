// The process with the small heap, for defineSettings. Usage: node --expose-gc settings.js CASE FOLDER
// It prints what the case saw, as JSON.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { inspect } from "node:util";
import { errorField } from "@confstack/core";
import { defineSettings } from "@confstack/settings";
import * as z from "zod";

const [name = "", basePath = "."] = process.argv.slice(2);
const OPTIONS = { basePath, env: {}, args: [], reloadOnChange: false };

/** @type {(count: number, valueAt: (index: number) => unknown) => void} */
function saveRecord(count, valueAt) {
  const entries = Array.from({ length: count }, (_, index) => `"k${index}":${JSON.stringify(valueAt(index))}`);
  writeFileSync(join(basePath, "appsettings.json"), `{"record":{${entries}}}`);
}

/** @param {z.ZodType} entry */
const loadRecord = (entry) => defineSettings(z.object({ record: z.record(z.string(), entry) })).load(OPTIONS);

async function collect() {
  await pause(1);
  globalThis.gc?.();
}

/**
 * Every value changes at each reload, so that the generations share nothing.
 * @type {(count: number, entry: z.ZodType, entryOf: (number: number) => unknown) => Promise<unknown>}
 */
async function reloadThrice(count, entry, entryOf) {
  saveRecord(count, entryOf);
  const settings = loadRecord(entry);
  for (const step of [1, 2, 3]) {
    saveRecord(count, (index) => entryOf(index + step));
    settings.config.reload();
    await collect();
  }
  const first = settings.options.value.record;
  return { now: settings.current.record.k0, atStart: first.k0, printed: inspect(first) };
}

/** @type {Record<string, () => unknown>} */
const CASES = {
  integers: () => reloadThrice(249_999, z.int(), (number) => number),
  objects: () => reloadThrice(60_000, z.object({ a: z.int(), b: z.int(), c: z.int() }), (a) => ({ a, b: a, c: a })),
  smallObjects: () => reloadThrice(124_999, z.object({ a: z.int() }), (a) => ({ a })),
  shortLists: () => reloadThrice(124_999, z.array(z.int()), (a) => [a]),
  defaults: () => reloadThrice(124_999, z.object({ a: z.int(), b: z.int().default(1) }), (a) => ({ a })),

  longLine() {
    writeFileSync(join(basePath, ".env"), `L=${"1,".repeat(3_999_990)}1\n`);
    try {
      return defineSettings(z.object({ l: z.array(z.int()) })).load(OPTIONS).current.l.length;
    } catch (error) {
      return errorField(error, "code");
    }
  },

  /** Each reload edits another entry, whose old object `options.value` still holds. */
  async scatteredEdits() {
    const save = (/** @type {number} */ edited) =>
      saveRecord(30, (index) => ({ port: index < edited ? 2 : 1, password: "hunter2" }));
    save(0);
    const settings = loadRecord(z.object({ port: z.int(), password: z.string() }));
    const generations = [];
    for (let edited = 1; edited <= 20; edited++) {
      generations.push(new WeakRef(settings.config.snapshot()));
      save(edited);
      settings.config.reload();
    }
    await collect();
    const kept = generations.filter((generation) => generation.deref()).length;
    return { kept, printed: inspect(settings.options.value.record.k7) };
  },

  /** The app keeps one object from a later value, while the reloads replace two entries in turn. */
  async keptPart() {
    const save = (/** @type {number} */ edited) =>
      saveRecord(2, (index) => ({ port: (edited + index) >> 1, password: "hunter2" }));
    save(0);
    const settings = loadRecord(z.object({ port: z.int(), password: z.string() }));
    const generations = [];
    const printed = [];
    let part;
    for (let edited = 1; edited <= 300; edited++) {
      save(edited);
      settings.config.reload();
      generations.push(new WeakRef(settings.config.snapshot()));
      if (edited === 4) part = settings.current.record.k0;
      if (edited === 30) printed.push(inspect(part));
    }
    await collect();
    const kept = generations.filter((generation) => generation.deref()).length;
    return { kept, printed: [...printed, inspect(part)] };
  },
};

console.log(JSON.stringify(await CASES[name]?.()));
