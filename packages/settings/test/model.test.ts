import { rmSync } from "node:fs";
import { join } from "node:path";
import { addKeyPerFile } from "@confstack/key-per-file";
import { defineSettings } from "@confstack/settings";
import { tempDir, writeFiles } from "@confstack/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";

const runs = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 200) };

const Schema = z.object({
  logLevel: z.string().default("default"),
  databaseUrl: z.string().optional(),
  smtp: z.object({
    hostName: z.string().optional(),
    retryPolicy: z.object({ backOff: z.string().default("default") }),
  }),
  servers: z.array(z.object({ zoneName: z.string() })).optional(),
  tenants: z.record(z.string(), z.object({ planName: z.string() })).optional(),
});

const KEYS = [
  "logLevel",
  "databaseUrl",
  "smtp:hostName",
  "smtp:retryPolicy:backOff",
  "servers:0:zoneName",
  "tenants:ACME:planName",
];
const DEFAULTS = { logLevel: "default", "smtp:retryPolicy:backOff": "default" };

/** Lowest first, each with the separators that it can have between levels. */
const LAYERS = [
  ["appsettings.json", [":", "_", ".", "nested"]],
  ["appsettings.Development.json", [":", "__", "-", "nested"]],
  ...[".env", ".env.development", ".env.local", ".env.development.local"].map((name) => [name, ["_", "__", "."]]),
  ["secrets.json", [":", "nested"]],
  ["mount", ["_", "__", "-", "."]],
  ["environment variables", ["_", "__"]],
  ["command line", [":", "-", ".", "_"]],
];

const STYLES = [
  (name) => name,
  (name) => name[0].toUpperCase() + name.slice(1),
  (name) => name.replace(/(?<=[a-z])[A-Z]/g, "_$&").toUpperCase(),
  (name) => name.replace(/(?<=[a-z])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
  (name) => name.toUpperCase(),
];

const entry = (separators) =>
  fc.record({
    key: fc.constantFrom(...KEYS),
    style: fc.constantFrom(...STYLES),
    separator: fc.constantFrom(...separators),
    isEmpty: fc.nat(5).map((number) => number === 0),
  });
const stack = fc.tuple(
  ...LAYERS.map(([, separators]) => fc.uniqueArray(entry(separators), { maxLength: 3, selector: ({ key }) => key })),
);

const isVariables = (layer) => layer.startsWith(".env") || layer === "environment variables";

/** Writes one layer, and returns what each key was written as. */
function write(layer, entries, options) {
  const json = {};
  const lines = [];
  const written = entries.map(({ key, style, separator, isEmpty }) => {
    const segments = key.split(":").map(style);
    const name = segments.join(separator === "nested" ? ":" : separator);
    const value = isEmpty && isVariables(layer) ? "" : `from ${layer}`;
    if (separator === "nested") {
      const holder = segments
        .slice(0, -1)
        .reduce((parent, segment) => Object.assign(parent, { [segment]: parent[segment] ?? {} })[segment], json);
      holder[segments.at(-1)] = value;
    } else if (layer.endsWith(".json")) json[name] = value;
    else if (layer === "mount") writeFiles(options.basePath, { [`mount/${name}`]: value });
    else if (layer === "command line") options.args.push(`--${name}`, value);
    else if (layer === "environment variables") options.env[name] = value;
    else lines.push(`${name}=${value}`);
    return { key, name, value, layer, line: lines.length };
  });
  const file = layer === "secrets.json" ? ".microsoft/usersecrets/app/secrets.json" : layer;
  if (layer.endsWith(".json")) writeFiles(options.basePath, { [file]: JSON.stringify(json) });
  if (layer.startsWith(".env")) writeFiles(options.basePath, { [file]: lines.join("\n") });
  return written;
}

test("current, config.get and explain agree with one model over all layers and spellings", { timeout: 0 }, () => {
  const basePath = tempDir();
  const sources = (builder) => addKeyPerFile(builder, "mount", { optional: true });
  const definition = defineSettings(Schema, { basePath, sources, userSecretsId: "app", reloadOnChange: false });

  const property = fc.property(stack, (layers) => {
    rmSync(join(basePath, "mount"), { recursive: true, force: true });
    const options = { basePath, args: [], env: { NODE_ENV: "Development", HOME: basePath } };
    const written = layers.flatMap((entries, index) => write(LAYERS[index][0], entries, options));
    const { current, config } = definition.load(options);

    for (const key of KEYS) {
      const writers = written.filter((one) => one.key === key && one.value).reverse();
      const values = [...writers.map((one) => one.value), ...(DEFAULTS[key] ? [DEFAULTS[key]] : [])];
      const explained = config.explain(key, { reveal: true });
      expect(key.split(":").reduce((part, name) => part?.[name], current)).toBe(values[0]);
      expect(config.get(key)).toBe(values[0]);
      expect([explained, ...explained.overridden].flatMap((origin) => origin.value ?? [])).toEqual(values);

      const [winner] = writers;
      if (winner) expect(explained.provider).toContain(winner.layer);
      if (winner?.layer === "environment variables") expect(explained.location).toEqual({ variable: winner.name });
      if (winner?.layer.startsWith(".env")) expect(explained.location.line).toBe(winner.line);
    }
  });
  fc.assert(property, runs);
});
