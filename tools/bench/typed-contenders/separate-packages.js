import { defineSettings } from "@confstack/settings";
import * as z from "zod";

const TYPES = { text: z.string, number: z.number, integer: z.int, boolean: z.boolean, url: z.url };

/** @type {import("../contender.js").LoadTyped} */
export function load(variables) {
  const shape = Object.fromEntries(variables.map(({ name, type }) => [name, TYPES[type]()]));
  return defineSettings(z.object(shape)).load().current;
}
