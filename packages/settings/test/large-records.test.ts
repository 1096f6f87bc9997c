import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bind } from "@confstack/binder";
import { defineSettings } from "@confstack/settings";
import { disposeAfter } from "@confstack/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { machine } from "./helpers.js";

const schemaWith = (host) =>
  z.object({
    services: z.record(z.string(), z.object({ host, port: z.int().optional(), tags: z.array(z.string()).optional() })),
  });

const base = Object.fromEntries(
  ["zeta", "newSearch", "https", ...Array.from({ length: 40 }, (_, index) => `s${index}`)].map((name, port) => [
    name,
    { host: name, port, tags: port % 2 ? ["a", "b"] : [] },
  ]),
);

const entry = fc.constantFrom(null, {}, { port: 1 }, { HOST: "x" }, { host: "y", tags: ["c"] }, '{"host":"z"}');
const edit = fc.record({
  file: fc.dictionary(fc.constantFrom("ZETA", "s7", "s39", "added", "https://a.example"), entry, { maxKeys: 3 }),
  env: fc.subarray([
    ["SERVICES__NEW_SEARCH__PORT", "2"],
    ["SERVICES__S7__TAGS__1", "d"],
    ["SERVICES_S8_HOST", "e"],
    ["SERVICES__OTHER__HOST", "f"],
  ]),
});

/** All that a program can see of each generation. */
function follow(schema, edits) {
  const options = machine({ files: { "appsettings.json": { services: base } } });
  const settings = disposeAfter(defineSettings(schema, options).load());
  const seen = [];
  settings.config.onChange((keys) => seen.push(keys));
  settings.onError(({ issues }) => seen.push(issues.map(({ code, key }) => [code, key])));
  for (const { file, env } of edits) {
    writeFileSync(join(options.basePath, "appsettings.Production.json"), JSON.stringify({ services: file }));
    writeFileSync(join(options.basePath, ".env"), env.map((pair) => `${pair.join("=")}\n`).join(""));
    settings.config.reload();
    const { config, current } = settings;
    const bound = bind(config, z.object({ services: z.record(z.string(), z.unknown()) }));
    seen.push(JSON.stringify([current, bound]), config.getDebugView().replaceAll(options.basePath, ""));
  }
  return seen;
}

// A union has to be decided, so that every entry of the second schema takes all of the resolver's steps.
test("a record that is read as it was written, and then overridden, is what the full steps make of it", () => {
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      expect(follow(schemaWith(z.string()), edits)).toEqual(follow(schemaWith(z.string().nullable()), edits));
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 60) },
  );
});
