import { bind, bindInto, getValue } from "@confstack/binder";
import type { ConfigurationRoot } from "@confstack/core";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import * as z from "zod";
import { typeOf } from "./same.js";

declare const config: ConfigurationRoot;

typeOf(bind(config, z.object({ port: z.int().default(1) }))).is<{ port: number }>(true);
typeOf(bind(config, z.string().transform(BigInt))).is<bigint>(true);
typeOf(bind(config, type({ port: "number = 1" })).port).is<number>(true);
typeOf(bind(config, toStandardJsonSchema(v.object({ on: v.boolean() })))).is<{ on: boolean }>(true);

class Mail {
  port = 25;
}
typeOf(bindInto(config, new Mail())).is<Mail>(true);

typeOf(getValue(config, "k", 8080)).is<number>(true);
typeOf(getValue(config, "k", "info")).is<string>(true);
typeOf(getValue(config, "k", false)).is<boolean>(true);
typeOf(getValue(config, "k", [1])).is<number[]>(true);
typeOf(getValue(config, "k", [])).is<string[]>(true);
typeOf(getValue(config, "k", new Date())).is<Date>(true);
typeOf(getValue(config, "k", z.enum(["a", "b"]).optional())).is<"a" | "b" | undefined>(true);

// @ts-expect-error: the helper itself must be able to fail
typeOf(getValue(config, "k", 1)).is<string>(true);
// @ts-expect-error: a class is no schema
bind(config, Mail);
// @ts-expect-error: a key is no section
bind("Smtp", z.string());
// @ts-expect-error: an object needs bindInto
getValue(config, "k", { port: 1 });
// @ts-expect-error: a misspelt option
bind(config, z.string(), { errorOnUnknown: true });
