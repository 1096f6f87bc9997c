// Would a container start? The app's settings are loaded with what the manifest gives it, and nothing else.
import { describeOrigin, type Location, MASK, quote } from "@confstack/core";
import type { Container } from "@confstack/manifests";
import { warningsOfSettings } from "../checks/app.js";
import type { CheckRequest, Findings } from "../checks/request.js";
import { UsageError } from "../command.js";
import { withVariables } from "../environments.js";
import { bindWithFlags } from "../flags/check.js";
import { isFlagKey } from "../flags/definition.js";
import { keyPath, type Loaded } from "../load.js";
import { fs, projectFolder } from "../paths.js";
import { type Problem, problemsIn } from "../problems.js";
import { schemaBinder } from "../schema-module.js";
import { tell } from "../terminal.js";
import { enterFileSystem, type FileSystem, standInForFiles } from "./file-system.js";
import { containerLoader, maySet } from "./load.js";
import { readContainers } from "./read.js";
import { MARK, textOf, tryUnknowns } from "./unknowns.js";

/** The app's own code may have put a secret into an error. */
function masked(problem: Problem, { variables, files }: Container): Problem {
  const secrets = [...variables.values(), ...files.values()].flatMap(
    ({ secret, text }) => (secret && text?.trim()) || [],
  );
  const hide = (message: string, secret: string) => (secret.length > 3 ? message.replaceAll(secret, MASK) : message);
  return { ...problem, message: secrets.reduce(hide, problem.message) };
}

async function checkContainer(container: Container, request: CheckRequest, disk: FileSystem): Promise<Findings> {
  const { name, unseen } = container;
  const { load, sourceOf } = containerLoader(container, request, disk, !request.options.schema);

  function at(place: Location | undefined, { code, key, message }: Problem): Problem {
    const location = place ?? container.location;
    const where = `${describeOrigin({ location })}: `;
    const text = message.startsWith(where) ? message.slice(where.length) : message;
    return { code, message: `${where}container ${quote(name)}: ${text}`, key, location, container: name };
  }
  const placed = (problem: Problem) => at(sourceOf(problem.location, problem.key)?.location, problem);
  const refusals = container.errors.flatMap(problemsIn).map((problem) => at(problem.location, problem));

  let loaded: Loaded;
  try {
    loaded = await load();
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const errors = problemsIn(error).map((problem) => placed(masked(problem, container)));
    return { errors: [...refusals, ...errors], warnings: [] };
  }
  const { config, app } = loaded;
  const definition = app?.definition;
  const environment = request.options.environment ? undefined : app?.inspection.environment;
  // A slip such as NODE_ENV=prod turns off the rules and files of Production.
  if (environment && !environment.isProduction) {
    tell(
      "note",
      `Container ${quote(name)} is checked in its environment ${quote(environment.name)}, not in Production.`,
    );
  }
  const { isEncrypted } = await import("@confstack/encryption");
  const unknown = config
    .findKeys((text) => text.includes(MARK) || isEncrypted(text))
    .filter((key) => !definition?.root || definition.keyFor(key) !== undefined || isFlagKey(definition, key));
  const unchecked = unknown.map((key) => {
    const source = sourceOf(config.explain(key).location, key);
    const message = `key ${quote(key)} is set, but its value ${source?.from ? `comes from ${source.from}` : "is not known"}.`;
    return at(source?.location, { code: "UNKNOWN_VALUE", key, message });
  });
  // An unknown value for a section may well be its JSON.
  const isUnfounded = ({ code, key = "" }: Problem) => code === "IGNORED_VALUE" && config.get(key)?.includes(MARK);
  const warnings = (app ? warningsOfSettings(app) : []).filter((each) => !isUnfounded(each)).map(placed);

  function suppliers(key?: string) {
    const variables = (key && definition?.variablesFor(key)) || [];
    return unseen.filter((each) => ["", ...variables].some((variable) => maySet(each, variable)));
  }
  const bind = app ? () => bindWithFlags(app) : await schemaBinder(request.options);
  const { errors, undecided, supplied, unfilled } = await tryUnknowns({
    config,
    definition,
    bind: () => bind?.(config.snapshot()),
    unknown,
    mayBeSupplied: (key) => suppliers(key).length > 0,
  });
  await config.dispose();

  for (const key of supplied) {
    const from = [...new Set(suppliers(key).map((each) => each.from))].join(" or ");
    const message = `key ${quote(key)} is required, and only ${from} can supply it.`;
    unchecked.push(at(suppliers(key)[0]?.location, { code: "NOT_IN_MANIFEST", key, message }));
  }
  for (const { key, message } of undecided) {
    unchecked.push(
      at(undefined, { code: "UNCHECKED_RULE", key, message: `a rule needs an unknown value: ${message}` }),
    );
  }
  for (const key of unfilled) {
    const message = `rules across settings may need a value for ${quote(key)} to run. Give an example after "--".`;
    unchecked.push(at(undefined, { code: "UNCHECKED_RULE", key, message }));
  }
  for (const { from, location } of unseen) {
    unchecked.push(at(location, { code: "OUT_OF_SIGHT", message: `${from} is out of sight.` }));
  }
  return { errors: [...refusals, ...errors.map(placed)], warnings, unchecked };
}

/** Checks each container that the options name. */
export async function checkManifest(manifest: string, request: CheckRequest): Promise<Findings[]> {
  const { options } = request;
  const clash = (["all-environments", "builder", "file", "interpolate"] as const).find((name) => options[name]);
  if (clash) throw new UsageError(`--${clash} cannot be used with --manifest.`);
  // A definition runs in the folder itself, and not in a link to it.
  const folder = fs.realpathSync(projectFolder(options.dir));
  const assumed = (options["assume-set"] ?? []).flatMap((names) => names.split(","));
  if (assumed.some((name) => name.includes("=")))
    throw new UsageError('--assume-set takes a name. Values go after "--".');
  const findings: Findings[] = [];
  try {
    for (const container of await readContainers(manifest, options.container ?? [], folder)) {
      const { variables, location } = container;
      for (const name of assumed) {
        if (variables.get(name)?.text || variables.has(`${name}_FILE`)) continue;
        variables.set(name, { text: undefined, from: "--assume-set", location });
      }
      standInForFiles(container, assumed);
      const texts = Object.fromEntries(Array.from(variables, ([name, value]) => [name, textOf(value)]));
      const disk = enterFileSystem(container, folder, options["key-file"] && keyPath(options["key-file"]));
      findings.push(await withVariables(texts, () => checkContainer(container, request, disk)).finally(disk.leave));
    }
  } catch (error) {
    if (error instanceof UsageError) throw error;
    findings.push({ errors: problemsIn(error), warnings: [] });
  }
  return findings;
}
