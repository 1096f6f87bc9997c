import { ConfigurationBuilder } from "@confstack/core";
import { addKeyPerFile } from "@confstack/key-per-file";
import { tempDir, thrownBy } from "@confstack/testing";
import { expect, test } from "vitest";

const load = (directory, options) =>
  addKeyPerFile(new ConfigurationBuilder().setBasePath(tempDir({ A: "1", B: "2" })), directory, options).build();

test.each(["", undefined, null])("the folder %j is an empty layer if optional, and otherwise an error", (directory) => {
  expect(load(directory, { optional: true, reloadOnChange: true }).exists()).toBe(false);
  expect(thrownBy(() => load(directory))).toMatchObject({
    code: "INVALID_ARGUMENT",
    message: expect.stringContaining("variable that is not set"),
  });
});

test('"." is the base path, and maxKeys counts its files', () => {
  expect(load(".", { maxKeys: 2 }).toObject()).toEqual({ A: "1", B: "2" });
  expect(thrownBy(() => load(".", { maxKeys: 1 }))).toMatchObject({
    code: "LIMIT_EXCEEDED",
    message: expect.stringContaining("maxKeys"),
  });
});
