import { fromTypeBox } from "@confstack/binder";
import { OptionsBuilder } from "@confstack/options";
import { thrownBy } from "@confstack/testing";
import * as Effect from "effect/Schema";
import TypeBox from "typebox";
import Value from "typebox/value";
import { expect, test } from "vitest";
import { editable } from "./helpers.js";

test.each([
  [
    "toStandardSchemaV1",
    () => Effect.Struct({ port: Effect.Int }),
    (schema) => Effect.toStandardJSONSchemaV1(Effect.toStandardSchemaV1(schema)),
  ],
  ["fromTypeBox", () => TypeBox.Object({ port: TypeBox.Integer() }), (schema) => fromTypeBox(schema, Value)],
])("a schema that needs %s is told so, and works with it", (wrapper, makeSchema, wrap) => {
  expect(thrownBy(() => new OptionsBuilder(makeSchema()))).toMatchObject({
    code: "INVALID_SCHEMA",
    message: expect.stringContaining(wrapper),
  });
  const { config } = editable({ PORT: "80" });
  expect(new OptionsBuilder(wrap(makeSchema())).bind(config).build().value).toEqual({ port: 80 });
});
