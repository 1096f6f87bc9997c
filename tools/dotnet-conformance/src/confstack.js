import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { addCommandLine } from "@confstack/command-line";
import { addConfiguration, ConfigurationBuilder, ConfigurationError } from "@confstack/core";
import { addEnvironmentVariables } from "@confstack/env-vars";
import { addIniFile } from "@confstack/ini";
import { addJsonFile } from "@confstack/json";
import { addKeyPerFile } from "@confstack/key-per-file";
import { addXmlFile } from "@confstack/xml";
import { toBytes } from "./layers.js";

const ADD_PATH = { json: addJsonFile, xml: addXmlFile, ini: addIniFile, folder: addKeyPerFile };

function writeFiles({ files = {} }, directory) {
  mkdirSync(directory, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), toBytes(content));
  }
}

function addLayer(builder, { chained, ...layer }, directory) {
  if (chained) return addConfiguration(builder, addLayer(new ConfigurationBuilder(), layer, directory).build());
  if (layer.kind === "env") return addEnvironmentVariables(builder, { env: layer.env, ...layer.options });
  if (layer.kind === "args") return addCommandLine(builder, { args: layer.args, ...layer.options });
  writeFiles(layer, directory);
  return ADD_PATH[layer.kind](builder, join(directory, layer.path ?? ""), layer.options);
}

const walk = (parent) => parent.getChildren().flatMap((child) => [[child.path, child.value ?? null], ...walk(child)]);

/** Runs a case on real files. `answer` has the form of the C# program's; `config` or `error` is what lies behind it. */
export function askConfstack({ layers, set, reloadWith, entries }) {
  const directory = mkdtempSync(join(tmpdir(), "confstack-conformance-"));
  try {
    const builder = new ConfigurationBuilder();
    for (const [index, layer] of layers.entries()) addLayer(builder, layer, join(directory, `${index}`));
    const config = builder.build();
    if (set) config.set(...set);
    if (reloadWith) {
      const reported = [];
      config.onError(({ code }) => reported.push(code));
      writeFiles(reloadWith, join(directory, "0"));
      if (!config.reload()) return { answer: { reported, kept: walk(config) }, config };
    }
    return { answer: entries ? config.entries().map(([key, value]) => [key, value ?? null]) : walk(config), config };
  } catch (error) {
    // LOAD_FAILED wraps an exception that a provider did not mean to throw.
    if (!(error instanceof ConfigurationError) || error.code === "LOAD_FAILED") throw error;
    return { answer: { error: error.code }, error };
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/** Two answers agree if both are errors, or if they have the same keys, spelling, values and order. */
export const agree = (ours, theirs) =>
  ours.error ? Boolean(theirs.error) : JSON.stringify(ours) === JSON.stringify(theirs);
