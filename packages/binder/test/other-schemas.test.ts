import { bind, describeSchema, fromTypeBox, withJsonSchema } from "@confstack/binder";
import { thrownBy } from "@confstack/testing";
import { Type as TypeBox0 } from "@sinclair/typebox";
import { TypeCompiler } from "@sinclair/typebox/compiler";
import * as Effect4 from "effect/Schema";
import * as Effect3 from "effect3/Schema";
import TypeBox1 from "typebox";
import { Compile } from "typebox/compile";
import Value from "typebox/value";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as zod3 from "zod3";
import { configOf, failureOf, sectionOf } from "./helpers.js";

const echo = { "~standard": { version: 1, vendor: "echo", validate: (value) => ({ value }) } };

describe("a schema that cannot describe its input", () => {
  test("has no description", () => expect(describeSchema(echo)).toBeUndefined());

  test("gets keys as written and values as text", () => {
    const config = configOf({ Smtp: { USE_TLS: true, Ports: [25, 587] } }, { smtp: { use_tls: false } });
    expect(bind(config, echo)).toEqual({ Smtp: { USE_TLS: "false", Ports: ["25", "587"] } });
  });

  test("converts by its own means", () => {
    const schema = Effect3.standardSchemaV1(Effect3.Struct({ port: Effect3.NumberFromString }));
    expect(bind(sectionOf({ port: 80 }), schema)).toEqual({ port: 80 });
  });

  test("binds in full once it is given a JSON Schema", () => {
    const json = { type: "object", properties: { useTls: { type: "boolean", description: "Encrypt" } } };
    const schema = withJsonSchema(echo, json);
    expect(bind(sectionOf({ USE_TLS: "on", Other: 1 }), schema)).toEqual({ useTls: true });
    expect(describeSchema(schema).properties.get("useTls").description).toBe("Encrypt");
  });
});

test.each([
  ["Effect 4", Effect4.Struct({ port: Effect4.Int }), "Schema.toStandardJSONSchemaV1(Schema.toStandardSchemaV1("],
  ["Effect 3", Effect3.Struct({ port: Effect3.Int }), "withJsonSchema(Schema.standardSchemaV1("],
  ["TypeBox 1", TypeBox1.Object({}), "fromTypeBox("],
  ["TypeBox 1, compiled", Compile(TypeBox1.Object({})), "fromTypeBox("],
  ["TypeBox 0.34", TypeBox0.Object({}), "fromTypeBox("],
  ["TypeBox 0.34, compiled", TypeCompiler.Compile(TypeBox0.Object({})), "fromTypeBox("],
  ["zod 3 before Standard Schema", Object.assign(zod3.object({}), { "~standard": undefined }), "3.24"],
])("an unwrapped schema of %s is told what it needs", (_, schema, remedy) => {
  expect(thrownBy(() => bind(configOf({}), schema))).toMatchObject({
    code: "INVALID_SCHEMA",
    message: expect.stringContaining(remedy),
  });
});

test("TypeBox's objections name the key, whatever is in it", () => {
  const schema = fromTypeBox(TypeBox1.Record(TypeBox1.String(), TypeBox1.Integer({ maximum: 5 })), Value);
  expect(failureOf(() => bind(sectionOf({ "a/b~c": 6 }), schema)).issues).toMatchObject([
    { key: "V:a/b~c", provider: "layer0" },
  ]);
});

test("a getter that throws is the schema's fault, not the configuration's", () => {
  const broken = () => {
    throw new Error("not yet defined");
  };
  for (const schema of [z.lazy(broken), zod3.lazy(broken), v.lazy(broken)]) {
    expect(thrownBy(() => bind(sectionOf({ a: 1 }), schema))).toMatchObject({
      code: "INVALID_SCHEMA",
      message: expect.stringContaining("not yet defined"),
    });
  }
});

test("a lazy Valibot schema that looks at its input gets text", () => {
  const schema = v.lazy((input) => (input.kind === "a" ? v.looseObject({}) : v.never()));
  expect(bind(sectionOf({ kind: "a", size: 1 }), schema)).toEqual({ kind: "a", size: "1" });
});

test("Valibot's checks after a transform say nothing about the input", () => {
  const schema = v.pipe(v.number(), v.transform(Math.round), v.integer(), v.description("Rounded"));
  expect(bind(sectionOf("1.6"), schema)).toBe(2);
  expect(describeSchema(schema)).toMatchObject({ values: [{ type: "number" }], description: "Rounded" });
});

test("zod 3's own check gets text if it takes text", () => {
  const schema = zod3.object({ text: zod3.custom((value) => value.length > 3), at: zod3.instanceof(Date) });
  expect(bind(sectionOf({ text: "https://a.test/", at: "2030-01-02" }), schema)).toEqual({
    text: "https://a.test/",
    at: new Date("2030-01-02"),
  });
});

test("the intersection of schemas that contain themselves comes round to the same part", () => {
  const Left = z.object({ a: z.int(), next: z.lazy(() => Left).optional() });
  const Right = z.object({ b: z.int(), next: z.lazy(() => Right).optional() });
  const next = describeSchema(Left.and(Right)).properties.get("next");
  expect([...next.properties.keys()]).toEqual(["a", "next", "b"]);
  expect(next.properties.get("next")).toBe(next);
});

test.each([
  ["a zod transform", z.object({ a: z.string().transform(async (text) => text) })],
  ["a zod refinement", z.object({ a: z.string().refine(async () => true) })],
  [
    "a Valibot check",
    v.object({
      a: v.pipeAsync(
        v.string(),
        v.checkAsync(async () => false),
      ),
    }),
  ],
])("%s that is asynchronous is refused at every binding", (_, schema) => {
  for (let run = 0; run < 3; run++) {
    expect(() => bind(configOf({ A: "x" }), schema)).toThrow(expect.objectContaining({ code: "INVALID_SCHEMA" }));
  }
});
