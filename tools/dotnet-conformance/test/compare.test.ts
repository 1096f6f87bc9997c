import { expect, test } from "vitest";
import { compare } from "../src/compare.js";
import { generateCases } from "../src/generate.js";
import { ini, json } from "../src/layers.js";

/** The rows by which a layer differs, if .NET gave this answer whatever it was asked. */
const rowsFor = (layer, answer) => compare([{ layers: [layer] }], (asked) => asked.map(() => answer))[0].rows;
const pairs = Object.entries;

test("the live comparison excuses only what a row covers", () => {
  expect(rowsFor(ini("a=1\nb=2"), pairs({ a: "1", b: "2" }))).toEqual([]);
  expect(rowsFor(json('{"a":true}'), pairs({ a: "True" }))).toEqual(["JSON `true`"]);
  expect(rowsFor(ini("a=true"), pairs({ a: "True" }))).toBeUndefined();
  expect(rowsFor(json('{"a":null}'), pairs({ a: "" }))).toBeUndefined();
  expect(rowsFor(ini("a=1\nb=2"), pairs({ b: "2", a: "1" }))).toBeUndefined();
  expect(rowsFor(ini("a=1\nb=2"), pairs({ a: "1" }))).toBeUndefined();
  expect(rowsFor(ini("[s] ; note\na=1"), { error: "FormatException" })).toBeUndefined();
  expect(rowsFor(ini("a"), pairs({ a: "" }))).toBeUndefined();
});

test("a seed decides the generated cases", () => {
  const layersOf = (seed) => generateCases(20, seed).map(({ layers }) => layers);
  expect(layersOf(7)).toEqual(layersOf(7));
  expect(layersOf(7)).not.toEqual(layersOf(8));
});
