import {
  ConfigurationBuilder,
  ConfigurationError,
  type ConfigurationRoot,
  type ConfigurationSnapshot,
  type ConfigurationValue,
  closestName,
  describeOrigin,
  errorField,
  foldKey,
  MASK,
  quote,
} from "@confstack/core";
import { type Write, writesUnder } from "../checks/writes.js";
import { defineCommand, UsageError } from "../command.js";
import { DEFINITION_OPTIONS, type Definition, requireDefinition } from "../definition.js";
import { readValue } from "../input.js";
import { BUILDER, ENVIRONMENT, KEY_FILE, load, NO_DECRYPT } from "../load.js";
import { type Problem, problemsIn, problemsOfBinding } from "../problems.js";
import { findSetting, listSettings } from "../schema/settings.js";
import { SCHEMA_OPTIONS, schemaBinder } from "../schema-module.js";
import { count, print, tell } from "../terminal.js";

function settingKey(definition: Definition, name: string): string {
  const key = definition.keyFor(name);
  if (key !== undefined) return key;
  if (!definition.root?.properties || definition.root.entries) return name;
  const names = listSettings(definition).flatMap((setting) => [setting.key, ...setting.variables]);
  const nearest = closestName(name, names);
  const advice = nearest ? ` Did you mean ${quote(nearest)}?` : "";
  throw new ConfigurationError("INVALID_ARGUMENT", `There is no setting ${quote(name)}.${advice}`);
}

function storeName({ providers }: ConfigurationRoot, to: string | undefined): string {
  const writable = providers.filter((provider) => provider.save);
  const fitting = writable.filter(({ name }) => to === undefined || name === to);
  const preferred = fitting.filter((provider) => !provider.yieldsSaves);
  const [chosen, other] = preferred.length ? preferred : fitting;
  if (chosen && !other) return chosen.name;
  const names = writable.map(({ name }) => name);
  if (names.length) throw new UsageError(`Name the store with --to: ${names.map(quote).join(" or ")}.`);
  const advice = 'Add a store such as SQL or etcd to its sources. For this machine alone, use "confstack secrets set".';
  throw new ConfigurationError("READ_ONLY", `The app has no store that can be written to. ${advice}`);
}

/** Whether one key is the other, or lies above or below it. */
function overlap(key: string, other = ""): boolean {
  const [a, b] = [`${foldKey(key)}:`, `${foldKey(other)}:`];
  return !other || a.startsWith(b) || b.startsWith(a);
}

/**
 * Makes a save fail for any problem with the key and for any new one. Older problems elsewhere are let through,
 * or a store with two bad values could never be mended.
 */
function guard(config: ConfigurationRoot, key: string, bind: (candidate: ConfigurationSnapshot) => unknown) {
  const problemsOf = (candidate: ConfigurationSnapshot) => problemsOfBinding(() => bind(candidate));
  const identity = (problem: Problem) => `${problem.code} ${foldKey(problem.key ?? "")}`;
  const older = new Set(problemsOf(config.snapshot()).map(identity));
  let refusals: Problem[] = [];
  let isSaving = false;
  config.addValidator((candidate) => {
    if (!isSaving) return true;
    refusals = problemsOf(candidate).filter((problem) => overlap(key, problem.key) || !older.has(identity(problem)));
    return refusals.length === 0;
  });
  isSaving = true;
  return { refusals: () => refusals, remaining: () => problemsOf(config.snapshot()) };
}

/** What JSON text says of a list or a section, as keys that replace it. Each keeps its text: 1.10 stays 1.10. */
async function keysOf(definition: Definition | undefined, key: string, text = "") {
  const part = definition && (await findSetting(definition, key))?.part;
  const opening = part?.items ? "[" : "{";
  const isStructure = part && (part.items ?? part.properties ?? part.entries) && !part.values.length;
  if (!isStructure || !text.trimStart().startsWith(opening)) return undefined;
  const { addJsonText } = await import("@confstack/json");
  const value = addJsonText(new ConfigurationBuilder(), `{"value": ${text}}`).build().getSection("value").toObject();
  if (part.items) return new Map([[key, value]]);
  const members = Object.entries(value ?? {}).map(([name, member]) => [`${key}:${name}`, member] as const);
  return new Map<string, ConfigurationValue>([[key, undefined], ...members]);
}

/** Text replaces a lower layer's whole list, so it is tried first. etcd refuses text that is JSON, and takes keys. */
async function save(
  config: ConfigurationRoot,
  key: string,
  value: string | undefined,
  to: string,
  definition?: Definition,
) {
  try {
    await config.save(new Map([[key, value]]), { to });
  } catch (error) {
    const keys = errorField(error, "code") === "INVALID_ARGUMENT" ? await keysOf(definition, key, value) : undefined;
    if (!keys) throw error;
    await config.save(keys, { to });
  }
}

/** A value from stdin may be a secret whatever its name. A short one could be any word of the message. */
function masked(message: string, secret: string): string {
  const unquoted = message.replaceAll(quote(secret), MASK);
  return secret.length < 4 ? unquoted : unquoted.replaceAll(secret, MASK);
}

export const set = defineCommand({
  summary: "Validate a value and save it to the app's store",
  operands: ["KEY", "[VALUE]"],
  options: {
    to: { value: "STORE", help: "The store's name, if the app has several" },
    delete: { help: "Remove the key, and all below it" },
    ...ENVIRONMENT,
    ...DEFINITION_OPTIONS,
    ...KEY_FILE,
    ...NO_DECRYPT,
    ...BUILDER,
    ...SCHEMA_OPTIONS,
  },
  takesSecrets: true,
  details: "With no VALUE, it is read from stdin, which keeps it out of the shell's history.",
  async run({ options, operands: [name = "", argument] }) {
    if (!name) throw new UsageError("KEY cannot be empty.");
    if (name.includes("=")) throw new UsageError('Write KEY and VALUE as two arguments, with no "=".');
    if (options.delete && argument !== undefined) throw new UsageError("--delete takes no VALUE.");
    if (options.schema && !options.builder) throw new UsageError("--schema needs --builder.");
    if (options.section && !options.schema) throw new UsageError("--section needs --schema.");
    if (!options.builder) await requireDefinition(options);

    const { config, app } = await load({ options, overrides: [] });
    // A key that names no setting can be in the store all the same.
    const key = !app ? name : options.delete ? (app.definition.keyFor(name) ?? name) : settingKey(app.definition, name);
    const to = storeName(config, options.to);
    // An item of a list may be in the text of the key above it, and then the save says so.
    const holder = key.replace(/:\d+$/, "");
    const isInStore = ({ provider, key: found }: Write) => provider === to && overlap(key, found);
    if (options.delete && !writesUnder(config, holder).some(isInStore)) {
      throw new ConfigurationError("MISSING_KEY", `${quote(to)} has no key ${quote(key)}.`, { key });
    }
    const value = options.delete ? undefined : (argument ?? (await readValue(key)));
    const bind = app?.inspection.bind ?? (await schemaBinder(options));
    const checks = bind && guard(config, key, bind);
    try {
      await save(config, key, value, to, app?.definition);
    } catch (error) {
      const refusals = checks?.refusals() ?? [];
      for (const { message } of refusals.length ? refusals : problemsIn(error)) {
        tell("error", value && argument === undefined ? masked(message, value) : message);
      }
      if (refusals.length) tell("note", "Nothing was saved.");
      return 1;
    }

    print([options.delete ? `Removed ${quote(key)} from ${quote(to)}.` : `Saved ${quote(key)} to ${quote(to)}.`]);
    const winner = config.explain(key);
    if (value !== undefined && winner.provider !== undefined && winner.provider !== to) {
      tell("note", `Here, ${describeOrigin(winner)} overrides it.`);
    }
    if (argument && config.isSecret(key)) {
      tell("warning", "Your shell's history may hold this secret. Leave VALUE out to read it from stdin.");
    }
    const remaining = checks?.remaining().length;
    if (remaining) tell("warning", `The settings still have ${count(remaining, "problem")}. Run "confstack check".`);
    return 0;
  },
});
