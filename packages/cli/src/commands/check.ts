import { ConfigurationBuilder, type ConfigurationRoot, foldKey, printable } from "@confstack/core";
import { warningsForApp } from "../checks/app.js";
import { findPartialArrays } from "../checks/arrays.js";
import { findCiphertext } from "../checks/ciphertext.js";
import { findHiddenValues } from "../checks/hidden-values.js";
import { findIniSurprises } from "../checks/ini-lines.js";
import { plainSecrets, warnOfPlainSecret } from "../checks/plain-secrets.js";
import { CHECK_OPTIONS, type CheckRequest, type Findings } from "../checks/request.js";
import { findTypos } from "../checks/typos.js";
import { type Write, writesUnder } from "../checks/writes.js";
import { defineCommand, UsageError } from "../command.js";
import { findDefinition } from "../definition.js";
import { matcher } from "../edit/patterns.js";
import { environmentsAt, environmentsIn } from "../environments.js";
import { bindWithFlags } from "../flags/check.js";
import { formatByName } from "../formats.js";
import { extraFiles, type Loaded, load, standardBuilder } from "../load.js";
import { checkManifest } from "../manifest/check.js";
import { isManifest } from "../manifest/read.js";
import { inspectFiles } from "../offline.js";
import { existingPath, projectFolder } from "../paths.js";
import { distinct, type Problem, problemsBesideCiphertext, problemsIn, problemsOfBinding } from "../problems.js";
import { schemaBinder } from "../schema-module.js";
import { isRelated, NO_SETTINGS } from "../selection.js";
import { count, paint, print, printJson, tell } from "../terminal.js";

/** A build stops at its first broken source, so each is tried alone to find the rest. */
async function brokenSources(request: CheckRequest): Promise<Problem[]> {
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

async function bindingErrors({ config, app }: Loaded, { options }: CheckRequest): Promise<Problem[]> {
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
    ...findCiphertext(config),
    ...(await plainSecrets(config, writes)).map(warnOfPlainSecret),
  ];
}

async function checkOne(request: CheckRequest): Promise<Findings> {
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
    ...findHiddenValues(config, named),
    ...(await findIniSurprises(writes, named, options)),
    ...(app ? await warningsForApp(app) : await warningsForFiles(config, writes)),
  ];
  if (app) await config.dispose();
  // A file that is in the stack twice has its problems once.
  return { errors, warnings: distinct(warnings) };
}

type Reported = Problem & { readonly environments?: string[] };

/** A problem that several environments share is listed once, with their names. */
function gather(findings: readonly Findings[], kind: "errors" | "warnings" | "unchecked"): Reported[] {
  const gathered = new Map<string, Reported>();
  for (const { environment, [kind]: problems = [] } of findings) {
    for (const problem of problems) {
      const earlier = gathered.get(problem.message)?.environments ?? [];
      gathered.set(problem.message, environment ? { ...problem, environments: [...earlier, environment] } : problem);
    }
  }
  return [...gathered.values()];
}

async function environmentsWithFiles({ options }: CheckRequest): Promise<string[]> {
  const folder = projectFolder(options.dir);
  try {
    const definition = await findDefinition(options);
    if (!definition) return environmentsIn(folder, false);
    const { basePath, lookedFor } = await inspectFiles(definition);
    return [...environmentsIn(basePath, true), ...environmentsAt(lookedFor)];
  } catch {
    // What went wrong is reported with each environment that it concerns.
    return environmentsIn(folder, true);
  }
}

/** A manifest has none of the keys that an app reads, and so would pass. */
async function refuseManifests({ options }: CheckRequest): Promise<void> {
  const file = options.file?.find((each) => isManifest(existingPath(each, projectFolder(options.dir)) ?? ""));
  const definition = file && (await findDefinition(options));
  if (!file || (definition && (definition.keyFor("services") ?? definition.keyFor("kind")))) return;
  throw new UsageError(`${file} describes a deployment. Check it with --manifest, or as settings with -f yaml:FILE.`);
}

async function checkAll(request: CheckRequest): Promise<Findings[]> {
  const { options } = request;
  if (options.section && !options.schema) throw new UsageError("--section needs --schema.");
  if (options.manifest) return checkManifest(options.manifest, request);
  if (options.container || options["assume-set"]) throw new UsageError("--container and --assume-set need --manifest.");
  await refuseManifests(request);
  if (!options["all-environments"]) return [await checkOne(request)];
  if (options.environment) throw new UsageError("--all-environments cannot be used with --environment.");
  const findings: Findings[] = [];
  // An app that is told no environment runs in Production, which may need no file.
  for (const environment of [...(await environmentsWithFiles(request)), "Production"]) {
    if (findings.some((done) => foldKey(done.environment ?? "") === foldKey(environment))) continue;
    findings.push({ environment, ...(await checkOne({ ...request, options: { ...options, environment } })) });
  }
  return findings;
}

const forPeople = ({ message, environments }: Reported) =>
  environments ? `[${environments.join(", ")}] ${message}` : message;

const forPrograms = ({ location, ...problem }: Reported) => ({ ...problem, ...location });

export const check = defineCommand({
  summary: "Validate the settings and report every problem",
  operands: [],
  options: CHECK_OPTIONS,
  takesOverrides: true,
  details: "It warns of keys that nothing reads, likely typos and secrets in plain text.",
  async run(invocation) {
    const { options } = invocation;
    const findings = await checkAll(invocation);
    const environments = findings.flatMap(({ environment }) => environment ?? []);
    const unchecked = gather(findings, "unchecked");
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
        ...(options.manifest && { unchecked: unchecked.map(forPrograms) }),
      });
    } else {
      for (const error of errors) tell("error", forPeople(error));
      for (const warning of warnings) tell("warning", forPeople(warning));
      for (const { message } of unchecked) tell("unchecked", message);
      const totals = `${count(errors.length, "error")}, ${count(warnings.length, "warning")}`;
      const scope = environments.length
        ? printable(` in ${environments.join(", ")}`)
        : unchecked.length
          ? `, ${unchecked.length} unchecked`
          : "";
      print([`${ok ? paint("green", "OK:") : paint("red", "Failed:")} ${totals}${scope}.`]);
    }
    return ok ? 0 : 1;
  },
});
