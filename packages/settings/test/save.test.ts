import { defineSettings } from "@confstack/settings";
import { disposeAfter } from "@confstack/testing";
import { expect, test } from "vitest";
import * as z from "zod";
import { machine } from "./helpers.js";

/** A store of flat keys, as a table is. */
function addRows(builder) {
  const rows = new Map();
  const save = async (changes) => {
    for (const [key, value] of changes) {
      if (value === undefined) rows.delete(key);
      else rows.set(key, value);
    }
  };
  builder.add({ build: () => ({ name: "rows", loadAsync: async () => new Map(rows), save }) });
}

test("a saved list replaces the list of a file or a default, until it is deleted", async () => {
  const server = z.object({ host: z.string(), port: z.int().default(80) });
  const schema = z.object({ hosts: z.array(z.string()), servers: z.array(server).default([{ host: "a", port: 2 }]) });
  const files = { "appsettings.json": { hosts: ["a", "b"] } };
  const settings = disposeAfter(await defineSettings(schema, machine({ files, sources: addRows })).loadAsync());
  const before = settings.current;
  await settings.config.save({ hosts: ["x"], servers: [{ host: "z" }] });
  expect(settings.current).toEqual({ hosts: ["x"], servers: [{ host: "z", port: 80 }] });
  await settings.config.save({ hosts: undefined, servers: undefined });
  expect(settings.current).toEqual(before);
});
