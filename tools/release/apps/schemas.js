// The same settings in each schema library. Every one must get converted values under its own names.
import assert from "node:assert/strict";
import { fromTypeBox } from "@confstack/binder";
import { defineSettings } from "@confstack/settings";
import { type } from "arktype";
import { Schema } from "effect";
import Type from "typebox";
import Value from "typebox/value";
import * as v from "valibot";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod3";

const shaped = (s) => s.object({ port: s.number(), smtp: s.object({ useTls: s.boolean() }), ids: s.array(s.number()) });
const schemas = {
  "zod 4": shaped(z),
  "zod/mini": shaped(mini),
  "zod 3": shaped(z3),
  Valibot: shaped(v),
  ArkType: type({ port: "number", smtp: { useTls: "boolean" }, ids: "number[]" }),
  Effect: Schema.toStandardJSONSchemaV1(
    Schema.toStandardSchemaV1(
      Schema.Struct({
        port: Schema.Finite,
        smtp: Schema.Struct({ useTls: Schema.Boolean }),
        ids: Schema.Array(Schema.Finite),
      }),
    ),
  ),
  TypeBox: fromTypeBox(
    shaped({ object: Type.Object, number: Type.Number, boolean: Type.Boolean, array: Type.Array }),
    Value,
  ),
};

for (const [name, schema] of Object.entries(schemas)) {
  const load = (PORT) => defineSettings(schema).load({ env: { PORT, SMTP_USE_TLS: "false", IDS: "1,2" } });
  assert.deepEqual(load("80").current, { port: 80, smtp: { useTls: false }, ids: [1, 2] }, name);
  assert.throws(() => load("x"), /PORT/, name);
}
console.log(Object.keys(schemas).join(", "));
