import { bind, describeSchema, resolveName } from "@confstack/binder";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { configOf } from "./helpers.js";

// Many of these run into each other, so that ties and near misses are common.
const NAMES = ["a", "aB", "b", "ab_c", "c", "s3", "S3_BUCKET", "bucket", "oauth2", "x.y", "größe", "名前", "__proto__"];
const OWN_KEYS = ["k", "Big_Co", "q.example", "ünï-1"];

const { plan } = fc.letrec((tie) => ({
  plan: fc.oneof(
    { maxDepth: 3, depthIdentifier: "plan" },
    fc.constant({ kind: "value" }),
    { weight: 3, arbitrary: tie("object") },
    fc.record({ kind: fc.constantFrom("list", "record"), inner: fc.tuple(tie("plan")) }),
    fc.record({ kind: fc.constantFrom("tuple", "union"), inner: fc.tuple(tie("plan"), tie("plan")) }),
  ),
  object: objectOf(tie("plan")),
}));

function objectOf(inner) {
  const field = fc.tuple(fc.constantFrom(...NAMES), inner);
  const fields = fc.uniqueArray(field, { minLength: 1, maxLength: 4, selector: ([name]) => name });
  return fc.record({ kind: fc.constant("object"), fields });
}

function schemaOf({ kind, inner, fields }) {
  if (kind === "value") return z.string();
  if (kind === "object") return z.object(Object.fromEntries(fields.map(([name, field]) => [name, schemaOf(field)])));
  const schemas = inner.map(schemaOf);
  if (kind === "list") return z.array(schemas[0]);
  if (kind === "record") return z.record(z.string(), schemas[0]);
  return kind === "tuple" ? z.tuple(schemas) : z.union(schemas);
}

/** The model: every path to a value, spelled out. Each step is a name of the schema's, an index or a record's key. */
function pathsOf({ kind, inner, fields }) {
  if (kind === "value") return [[]];
  if (kind === "union") return inner.flatMap(pathsOf);
  const steps = {
    object: () => fields.map(([name, field]) => [{ name, named: true }, field]),
    list: () => ["0", "12"].map((name) => [{ name }, inner[0]]),
    tuple: () => inner.map((item, index) => [{ name: `${index}` }, item]),
    record: () => OWN_KEYS.map((name) => [{ name, own: true }, inner[0]]),
  }[kind]();
  return steps.flatMap(([step, next]) => pathsOf(next).map((rest) => [step, ...rest]));
}

const flat = (text) => text.toLowerCase().replace(/[:_.-]/g, "");
const namesIn = (path) => path.map(({ name }) => name);
const upper = (name) => name.replace(/[^ß]/g, (letter) => letter.toUpperCase());
const words = (name) =>
  name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .split(/[ _.]/)
    .filter(Boolean);

const spell = (path, between, within, change) =>
  path.map(({ name, named }) => (named ? change(words(name).join(within)) : name)).join(between);
const STYLES = [
  (path) => spell(path, "_", "_", upper),
  (path) => spell(path, "__", "_", upper),
  (path) => spell(path, ".", "-", (name) => name.toLowerCase()),
  (path) => spell(path, ":", "", upper),
];

const hasUnion = (plan) => JSON.stringify(plan).includes('"union"');

test("every spelling of a setting resolves to it, unless the model has a rival", { timeout: 120_000 }, () => {
  let unrivalled = 0;
  const resolves = fc.property(objectOf(plan), (plan) => {
    const root = describeSchema(schemaOf(plan));
    const paths = pathsOf(plan);
    const namedBy = new Map();
    for (const start of paths.flatMap((path) => path.map((_, last) => namesIn(path.slice(0, last + 1))))) {
      const letters = flat(start.join(""));
      namedBy.set(letters, (namedBy.get(letters) ?? new Set()).add(start.join(":")));
    }
    for (const path of paths.slice(0, 60)) {
      const names = namesIn(path);
      const letters = flat(names.join(""));
      // Nothing says where one record's key ends and the next begins, or which member of a union has the key.
      const ownKeys = path.filter(({ own }) => own).length;
      const isOpen = ownKeys > 1 || (ownKeys > 0 && hasUnion(plan));
      const isAlone = !isOpen && namedBy.get(letters).size === 1;

      expect(resolveName(root, names.join(":")).map((match) => match.path)).toEqual([names]);
      for (const key of STYLES.map((style) => style(path))) {
        const matches = resolveName(root, key);
        expect(matches.length, key).toBeGreaterThan(0);
        for (const match of matches) expect([match.complete, flat(match.path.join(""))], key).toEqual([true, letters]);
        if (isAlone)
          expect(
            matches.map((match) => match.path),
            key,
          ).toEqual([names]);
        if (isAlone) unrivalled++;
      }
    }
  });
  fc.assert(resolves, { seed: 12, numRuns: Number(process.env.RUNS ?? 200) });
  expect(unrivalled).toBeGreaterThan(1000);
});

test("plain binding takes the same spellings, but for those that need a dot or a colon left aside", () => {
  const schema = z.object({ maxSize: z.string().optional() });
  for (const key of ["maxSize", "MAX_SIZE", "max-size", "_maxsize_", "MAXSIZE", "max.size", "max:size"]) {
    expect(resolveName(describeSchema(schema), key)[0].path).toEqual(["maxSize"]);
    expect(bind(configOf({ [key]: "x" }), schema)).toEqual(/[.:]/.test(key) ? {} : { maxSize: "x" });
  }
});

test("the work is bounded for any key", { timeout: 60_000 }, () => {
  const Maze = z.object({
    get a() {
      return Maze;
    },
    get aa() {
      return Maze;
    },
    get r() {
      return z.record(z.string(), z.record(z.string(), Maze));
    },
  });
  const root = describeSchema(Maze);
  for (const piece of ["a", "a_", "r_", "r:", "r_a_", "_", "r:://"]) {
    for (const length of [40, 20_000]) {
      expect(resolveName(root, `r_${piece.repeat(length)}!`).length).toBeLessThanOrEqual(4);
    }
  }
});
