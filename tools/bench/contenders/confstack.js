import { addCommandLine } from "@confstack/command-line";
import { ConfigurationBuilder } from "@confstack/core";
import { addEnvironmentVariables } from "@confstack/env-vars";
import { addJsonFile } from "@confstack/json";

export const separator = ":";

/** @type {import("../contender.js").Load} */
export function load(files) {
  const builder = new ConfigurationBuilder().extend({ addJsonFile, addEnvironmentVariables, addCommandLine });
  for (const file of files) builder.addJsonFile(file);
  return builder.addEnvironmentVariables().addCommandLine().build();
}
