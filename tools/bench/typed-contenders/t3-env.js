import { createEnv } from "@t3-oss/env-core";
import dotenv from "dotenv";
import * as z from "zod";

const TYPES = {
  text: () => z.string(),
  number: () => z.coerce.number(),
  integer: () => z.coerce.number().int(),
  boolean: z.stringbool,
  url: z.url,
};

/** @type {import("../contender.js").LoadTyped} */
export function load(variables) {
  dotenv.config({ quiet: true });
  const shape = Object.fromEntries(variables.map(({ name, type }) => [name, TYPES[type]()]));
  return createEnv({ server: shape, runtimeEnv: process.env });
}
