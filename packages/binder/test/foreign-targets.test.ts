import { bind, bindInto, getValue } from "@confstack/binder";
import { thrownBy } from "@confstack/testing";
import * as Effect from "effect/Schema";
import TypeBox from "typebox";
import { expect, test } from "vitest";
import * as z from "zod";
import { configOf, failureOf } from "./helpers.js";

test.each([
  ["Effect", Effect.Struct({ port: Effect.Int }), "toStandardSchemaV1"],
  ["TypeBox", TypeBox.Object({}), "fromTypeBox"],
])("bindInto and getValue name the wrapper for a schema of %s", (_, schema, wrapper) => {
  for (const action of [() => bindInto(configOf({}), schema), () => getValue(configOf({}), "a", schema)]) {
    expect(thrownBy(action)).toMatchObject({ code: "INVALID_SCHEMA", message: expect.stringContaining(wrapper) });
  }
});

const undescribed = ({ "~standard": { validate } }) => ({ "~standard": { version: 1, vendor: "other", validate } });

test("a schema that cannot describe itself gets its defaults for a missing section, and names each missing key", () => {
  const section = configOf({}).getSection("Db");
  expect(bind(section, undescribed(z.object({ host: z.string().default("a") })))).toEqual({ host: "a" });
  const error = failureOf(() => bind(section, undescribed(z.object({ host: z.string() }))));
  expect(error.issues).toMatchObject([{ code: "MISSING_KEY", key: "Db:host" }]);
  expect(error.notes).toEqual([expect.stringContaining("withJsonSchema")]);
  expect(failureOf(() => bind(section, undescribed(z.string()))).issues).toMatchObject([
    { code: "MISSING_KEY", key: "Db" },
  ]);
});
