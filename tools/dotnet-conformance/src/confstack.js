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

/** @import { ConfigurationRoot } from "@confstack/core" */
/** @import { Answer, Case, Entry, Layer } from "./types.js" */

const ADD_PATH = { json: addJsonFile, xml: addXmlFile, ini: addIniFile, folder: addKeyPerFile };

/**
 * @param {Layer} layer
 * @param {string} directory
 */
function writeFiles({ files = {} }, directory) {
  mkdirSync(directory, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), toBytes(content));
  }
}

/**
 * @param {ConfigurationBuilder} builder
 * @param {Layer} layer
 * @param {string} directory
 * @returns {ConfigurationBuilder}
 */
function addLayer(builder, { chained, ...layer }, directory) {
  if (chained) return addConfiguration(builder, addLayer(new ConfigurationBuilder(), layer, directory).build());
  if (layer.kind === "env") return addEnvironmentVariables(builder, { env: layer.env, ...layer.options });
  if (layer.kind === "args") return addCommandLine(builder, { args: layer.args, ...layer.options });
  writeFiles(layer, directory);
  return ADD_PATH[layer.kind](builder, join(directory, layer.path ?? ""), layer.options);
}

/**
 * @param {import("@confstack/core").Configuration} parent
 * @returns {Entry[]}
 */
const walk = (parent) => parent.getChildren().flatMap((child) => [[child.path, child.value ?? null], ...walk(child)]);

/**
 * Builds layers from real files, which last as long as `use` runs.
 * @template Result
 * @param {Layer[]} layers
 * @param {(config: ConfigurationRoot, writeFirstLayer: (layer: Layer) => void) => Result} use
 */
export function withConfiguration(layers, use) {
  const directory = mkdtempSync(join(tmpdir(), "confstack-conformance-"));
  try {
    const builder = new ConfigurationBuilder();
    for (const [index, layer] of layers.entries()) addLayer(builder, layer, join(directory, `${index}`));
    return use(builder.build(), (layer) => writeFiles(layer, join(directory, "0")));
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/** @typedef {{ answer: Answer, config?: ConfigurationRoot, error?: ConfigurationError }} Outcome */

/**
 * Runs a case. `answer` has the form of the C# program's; `config` or `error` is what lies behind it.
 * @param {Case} testCase
 * @returns {Outcome}
 */
export function askConfstack({ layers, set, reloadWith, entries }) {
  try {
    return withConfiguration(layers, (config, writeFirstLayer) => {
      if (set) config.set(...set);
      if (reloadWith) {
        /** @type {string[]} */
        const reported = [];
        config.onError(({ code }) => reported.push(code));
        writeFirstLayer(reloadWith);
        if (!config.reload()) return { answer: { reported, kept: walk(config) }, config };
      }
      /** @type {Entry[]} */
      const answer = entries ? config.entries().map(([key, value]) => [key, value ?? null]) : walk(config);
      return { answer, config };
    });
  } catch (error) {
    // LOAD_FAILED wraps an exception that a provider did not mean to throw.
    if (!(error instanceof ConfigurationError) || error.code === "LOAD_FAILED") throw error;
    return { answer: { error: error.code }, error };
  }
}

/**
 * Two answers agree if both are errors, or if they have the same keys, spelling, values and order.
 * @param {Answer} ours
 * @param {Answer} theirs
 */
export const agree = (ours, theirs) =>
  "error" in ours ? "error" in theirs : JSON.stringify(ours) === JSON.stringify(theirs);
