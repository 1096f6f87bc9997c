import { ConfigurationBuilder, type ConfigurationRoot, printable } from "@confstack/core";
import { warningsForApp } from "../checks/app.js";
import { findPartialArrays } from "../checks/arrays.js";
import { findIniSurprises } from "../checks/ini-lines.js";
import { plainSecrets, warnOfPlainSecret } from "../checks/plain-secrets.js";
import { findTypos } from "../checks/typos.js";
import { type Write, writesUnder } from "../checks/writes.js";
import { defineCommand, type Invocation, type Options, UsageError } from "../command.js";
import { findDefinition } from "../definition.js";
import { matcher } from "../edit/patterns.js";
import { environmentsIn } from "../environments.js";
import { bindWithFlags } from "../flags/check.js";
import { formatByName } from "../formats.js";
import { extraFiles, LOAD_OPTIONS, type Loaded, load, standardBuilder, TEXT_OR_JSON } from "../load.js";
import { projectFolder } from "../paths.js";
import { distinct, type Problem, problemsBesideCiphertext, problemsIn, problemsOfBinding } from "../problems.js";
import { SCHEMA_OPTIONS, schemaBinder } from "../schema-module.js";
import { isRelated, NO_SETTINGS } from "../selection.js";
import { count, paint, print, printJson, tell } from "../terminal.js";

const OPTIONS = {
  "all-environments": { help: "Check each environment that has a file" },
  strict: { help: "Exit with 1 for warnings too" },
  ignore: { value: "PATTERN", repeatable: true, help: "Do not warn of these keys (repeatable)" },
  ...TEXT_OR_JSON,
  ...LOAD_OPTIONS,
  ...SCHEMA_OPTIONS,
} as const satisfies Options;

type Request = Invocation<typeof OPTIONS>;

interface Findings {
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
}

/** A build stops at its first broken source, so each is tried alone to find the rest. */
async function brokenSources(request: Request): Promise<Problem[]> {
  const basePath = projectFolder(request.options.dir);
  return (await standardBuilder(request)).sources.flatMap((source) => {
    try {
      new ConfigurationBuilder().setBasePath(basePath).add(source).build();
      return [];
    } catch (error) {
      return problemsIn(error);
    }
  });
}

async function bindingErrors({ config, app }: Loaded, { options }: Request): Promise<Problem[]> {
  const bind = app ? () => bindWithFlags(app) : await schemaBinder(options);
  if (!bind) return [];
  if (options["no-decrypt"]) return problemsBesideCiphertext(config, () => bind(config));
  return problemsOfBinding(() => bind(config));
}

/** With no definition to say what the settings are, the lowest file stands in for one. */
async function warningsForFiles(config: ConfigurationRoot, writes: readonly Write[]): Promise<Problem[]> {
  const isEmpty = !config.getChildren().some(({ key }) => isRelated(config, key));
  return [
    ...(isEmpty ? [{ code: "NO_SETTINGS", message: NO_SETTINGS }] : []),
    ...findTypos(writes, (key) => isRelated(config, key)),
    ...findPartialArrays(config),
    ...(await plainSecrets(config, writes)).map(warnOfPlainSecret),
  ];
}

async function checkOne(request: Request): Promise<Findings> {
  const { options } = request;
  let loaded: Loaded;
  try {
    loaded = await load(request, { again: options["all-environments"] });
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const others = options.builder ? [] : await brokenSources(request).catch(() => []);
    return { errors: distinct([...problemsIn(error), ...others]), warnings: [] };
  }
  const { config, app } = loaded;
  const errors = await bindingErrors(loaded, request);
  const named = await extraFiles(options);
  const hasIni = () =>
    named.some(({ format }) => format === "ini") || config.files().some(({ path }) => formatByName(path) === "ini");
  // Listing every layer's values is the slow part, and a definition's own checks do without it.
  const writes = !app || hasIni() ? writesUnder(config) : [];
  const warnings = [
    ...(await findIniSurprises(writes, named, options)),
    ...(app ? await warningsForApp(app) : await warningsForFiles(config, writes)),
  ];
  if (app) await config.dispose();
  // A file that is in the stack twice has its problems once.
  return { errors, warnings: distinct(warnings) };
}

type Reported = Problem & { readonly environments?: string[] };

/** A problem that several environments share is listed once, with their names. */
function gather(byEnvironment: ReadonlyMap<string | undefined, Findings>, kind: keyof Findings): Reported[] {
  const gathered = new Map<string, Reported>();
  for (const [environment, findings] of byEnvironment) {
    for (const problem of findings[kind]) {
      const earlier = gathered.get(problem.message)?.environments ?? [];
      gathered.set(problem.message, environment ? { ...problem, environments: [...earlier, environment] } : problem);
    }
  }
  return [...gathered.values()];
}

async function environmentsToCheck({ options }: Request): Promise<string[]> {
  if (!options["all-environments"]) return [];
  if (options.environment) throw new UsageError("--all-environments cannot be used with --environment.");
  const folder = projectFolder(options.dir);
  try {
    const definition = await findDefinition(options);
    if (!definition) return environmentsIn(folder, false);
    // It may keep its files in another folder. Its stores have no say in that.
    const { config, basePath } = await definition.inspect({ args: [], decrypt: false, sources: () => {} });
    await config.dispose();
    return environmentsIn(basePath, true);
  } catch {
    // What went wrong is reported with each environment that it concerns.
    return environmentsIn(folder, true);
  }
}

const forPeople = ({ message, environments }: Reported) =>
  environments ? `[${environments.join(", ")}] ${message}` : message;

const forPrograms = ({ location, ...problem }: Reported) => ({ ...problem, ...location });

export const check = defineCommand({
  summary: "Validate the settings and report every problem",
  operands: [],
  options: OPTIONS,
  takesOverrides: true,
  details: "It warns of keys that nothing reads, likely typos and secrets in plain text.",
  async run(invocation) {
    const { options } = invocation;
    if (options.section && !options.schema) throw new UsageError("--section needs --schema.");
    const environments = await environmentsToCheck(invocation);
    const findings = new Map<string | undefined, Findings>();
    for (const environment of environments) {
      findings.set(environment, await checkOne({ ...invocation, options: { ...options, environment } }));
    }
    if (!environments.length) findings.set(undefined, await checkOne(invocation));

    const errors = gather(findings, "errors");
    const ignored = (options.ignore ?? []).map(matcher);
    const warnings = gather(findings, "warnings").filter(({ key }) => !key || !ignored.some((matches) => matches(key)));
    const ok = !errors.length && !(options.strict && warnings.length);
    if (options.format === "json") {
      printJson({
        ok,
        ...(options["all-environments"] && { environments }),
        errors: errors.map(forPrograms),
        warnings: warnings.map(forPrograms),
      });
    } else {
      for (const error of errors) tell("error", forPeople(error));
      for (const warning of warnings) tell("warning", forPeople(warning));
      const totals = `${count(errors.length, "error")}, ${count(warnings.length, "warning")}`;
      const scope = environments.length ? printable(` in ${environments.join(", ")}`) : "";
      print([`${ok ? paint("green", "OK:") : paint("red", "Failed:")} ${totals}${scope}.`]);
    }
    return ok ? 0 : 1;
  },
});
