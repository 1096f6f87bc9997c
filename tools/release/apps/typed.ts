import { ConfigurationBuilder } from "@confstack/core";
import { addJsonFile } from "@confstack/json";
import { defineSettings } from "@confstack/settings";
import { addDatabase } from "@confstack/sql";
import type { Kysely } from "kysely";
import * as z from "zod";

export const builder = new ConfigurationBuilder().extend({ addJsonFile }).addJsonFile("a.json", { optional: true });
export const value: string | undefined = builder.build().get("a");
// @ts-expect-error: this fails only if the types have really resolved
builder.addJsonFile(1);

const definition = defineSettings(z.object({ port: z.int() }));
export const port: number = definition.load().current.port;
// @ts-expect-error: as above
definition.forTest({ port: "80" });

// A peer's class must be the same class on both sides.
export const withDatabase = (db: Kysely<{ settings: { key: string } }>) => addDatabase(builder, { db });
