import { join } from "node:path";
import { ConfigurationBuilder } from "@confstack/core";
import { addEnvironmentVariables } from "@confstack/env-vars";
import { defineFlags } from "@confstack/feature-flags";
import { addJsonFile } from "@confstack/json";
import { disposeAfter, tempDir, writeFiles } from "@confstack/testing";

const textOf = (document) => (typeof document === "string" ? document : JSON.stringify(document, null, 2));

/** Flags on JSON files, named 0.json and up, with variables above them. */
export function open(declared, documents, { env = {}, builder: builderOptions, prepare, ...options } = {}) {
  const files = [documents].flat().map((document, index) => [`${index}.json`, textOf(document)]);
  const directory = tempDir(Object.fromEntries(files));
  const builder = new ConfigurationBuilder(builderOptions);
  for (const [name] of files) addJsonFile(builder.setBasePath(directory), name);
  addEnvironmentVariables(builder, { env });
  prepare?.(builder);
  const config = disposeAfter(builder.build());
  const [warnings, errors] = [[], []];
  config.onError((error) => errors.push(error));
  const flags = defineFlags(declared, options).bind(config, { onWarning: (warning) => warnings.push(warning) });
  function edit(document, index = 0) {
    writeFiles(directory, { [`${index}.json`]: textOf(document) });
    return config.reload();
  }
  return { flags, config, warnings, errors, edit, file: join(directory, "0.json") };
}

export const listed = (...flags) => ({ feature_management: { feature_flags: flags } });
export const named = (flags) => ({ FeatureManagement: flags });

export const filtered = (id, ...filters) => ({ id, enabled: true, conditions: { client_filters: filters } });
export const audience = (Audience) => ({ name: "Microsoft.Targeting", parameters: { Audience } });
export const rollout = (percentage) => audience({ DefaultRolloutPercentage: percentage });
export const timeWindow = (parameters) => ({ name: "TimeWindow", parameters });

export const USERS = Array.from({ length: 200 }, (_, index) => `user${index}`);
export const usersOf = (flags, name) => USERS.filter((userId) => flags.isEnabled(name, { userId }));

export const BANNER = {
  id: "Banner",
  enabled: true,
  variants: [
    { name: "Big", configuration_value: { size: 30 } },
    { name: "Small", configuration_value: { size: "10" } },
    { name: "Bare" },
    { name: "Hidden", status_override: "Disabled" },
  ],
  allocation: {
    default_when_enabled: "Bare",
    default_when_disabled: "Small",
    user: [{ variant: "Hidden", users: ["eve"] }],
    group: [{ variant: "Small", groups: ["staff"] }],
    percentile: [{ variant: "Big", from: 0, to: 50 }],
  },
};
