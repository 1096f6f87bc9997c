import { BindingError } from "@confstack/binder";
import { ConfigurationBuilder } from "@confstack/core";
import { addInMemoryCollection } from "@confstack/memory";
import { thrownBy } from "@confstack/testing";
import { expect } from "vitest";

/** A configuration with one layer for each argument, lowest first. */
export function configOf(...layers) {
  const builder = new ConfigurationBuilder();
  for (const [index, data] of layers.entries()) addInMemoryCollection(builder, data, { name: `layer${index}` });
  return builder.build();
}

/** The section `V` of a configuration that holds only that value. */
export const sectionOf = (value) => configOf({ V: value }).getSection("V");

export function failureOf(action) {
  const error = thrownBy(action);
  expect(error).toBeInstanceOf(BindingError);
  return error;
}

export const problemsOf = (action) => failureOf(action).issues.map(({ key, message }) => `${key}: ${message}`);
