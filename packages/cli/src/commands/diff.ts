import { ConfigurationBuilder, type ConfigurationSnapshot, foldKey, printable, quote } from "@confstack/core";
import { changesBetween, describeChange } from "../changes.js";
import { defineCommand, UsageError } from "../command.js";
import { findDefinition } from "../definition.js";
import { environmentsIn } from "../environments.js";
import { namedFile } from "../files.js";
import { formatByName, splitFormat } from "../formats.js";
import { addDecryptionTo, load, REVEAL, type Request, SOURCE_OPTIONS, TEXT_OR_JSON } from "../load.js";
import { existingPath, isFile, projectFolder } from "../paths.js";
import { select } from "../selection.js";
import { print, printJson, tell } from "../terminal.js";

interface Side {
  readonly config: ConfigurationSnapshot;
  readonly keys: readonly string[];
  /** Whether the definition makes a secret of a key that the configuration does not know to be one. */
  isSecret?(key: string): boolean;
}

// It becomes part of a file's name. It may have dots, as Production.EU does, but nothing that makes it a path.
const ENVIRONMENT_NAME = /^[^./\\*?][^/\\*?]*$/;
const OTHER_EXTENSION = /\.(txt|cfg|conf|properties|json5|bak|example|sample|[cm]?[jt]s)$/i;

function kindOf(name: string, folder: string): "file" | "environment" {
  if (environmentsIn(folder, true).map(foldKey).includes(foldKey(name))) return "environment";
  const [format, path] = splitFormat(name);
  const found = existingPath(path, folder);
  const couldBeEnvironment =
    ENVIRONMENT_NAME.test(name) && !format && !formatByName(name) && !OTHER_EXTENSION.test(name);
  // A folder or a script may well be named "test" or "production".
  if (couldBeEnvironment && !(found && isFile(found) && name.includes("."))) return "environment";
  if (found) return "file";
  throw new UsageError(
    format ? `There is no file ${quote(path)}.` : `${quote(name)} is neither a file nor an environment.`,
  );
}

async function environmentSide(environment: string, { options, overrides }: Request): Promise<Side> {
  const { config, app } = await load({ options: { ...options, environment }, overrides }, { again: true });
  const snapshot = config.snapshot();
  const entries = select(snapshot, { app }).flatMap((section) => section.entries());
  return { config: snapshot, keys: entries.map(([key]) => key) };
}

/** One file alone, with its names and references as written. */
async function fileSide(argument: string, { options, overrides }: Request): Promise<Side> {
  const clash = (["builder", "file", "prefix"] as const).find((name) => options[name]);
  if (clash || overrides.length) {
    throw new UsageError(`Two files are compared alone, without ${clash ? `--${clash}` : "overrides"}.`);
  }
  const folder = projectFolder(options.dir);
  const definition = await findDefinition(options);
  const builder = new ConfigurationBuilder().setBasePath(folder);
  // A definition lets the last of a repeated name win in a .env file.
  const isDotenv = (splitFormat(argument)[0] ?? formatByName(argument)) === "env";
  (await namedFile(argument, folder, definition && isDotenv ? { repeats: "last", ...options } : options)).addTo(
    builder,
  );
  await addDecryptionTo(builder, options);
  if (options.interpolate) (await import("@confstack/interpolation")).addInterpolation(builder);
  const config = builder.build().snapshot();
  const isSecret = (key: string) => definition?.isSecret(definition.keyFor(key) ?? key) ?? false;
  return { config, keys: config.entries().map(([key]) => key), isSecret };
}

/** This machine's variables apply to both environments, and so can hide that their files differ. */
function tellOfHiddenChanges(first: Side, second: Side): void {
  const below = ({ config }: Side, key: string) => config.explain(key, { reveal: true }).overridden[0]?.value;
  for (const key of first.keys) {
    const variable = first.config.explain(key).location?.variable;
    if (variable === undefined || variable !== second.config.explain(key).location?.variable) continue;
    if (below(first, key) !== below(second, key)) {
      tell("note", printable(`This machine's variable ${variable} hides a difference in ${quote(key)}.`));
    }
  }
}

export const diff = defineCommand({
  summary: "Compare two environments, or two files",
  operands: ["FIRST", "SECOND"],
  options: { ...TEXT_OR_JSON, "exit-code": { help: "Exit with 1 if they differ" }, ...REVEAL, ...SOURCE_OPTIONS },
  takesOverrides: true,
  details: [
    "+ marks a key only in SECOND, - one only in FIRST, and ~ a changed value.",
    "",
    "Examples: confstack diff Staging Production",
    "          confstack diff .env.example .env",
  ].join("\n"),
  async run(invocation) {
    const { options, operands } = invocation;
    const [firstName = "", secondName = ""] = operands;
    const [kind, secondKind] = operands.map((name) => kindOf(name, projectFolder(options.dir)));
    if (kind !== secondKind) {
      const [file, other] = kind === "file" ? [firstName, secondName] : [secondName, firstName];
      throw new UsageError(`${quote(file)} is a file and ${quote(other)} is not. Name two files or two environments.`);
    }
    const sideOf = kind === "file" ? fileSide : environmentSide;
    const first = await sideOf(firstName, invocation);
    const second = await sideOf(secondName, invocation);
    const changes = changesBetween(first.config, second.config, [...first.keys, ...second.keys], {
      reveal: options.reveal,
      isSecret: first.isSecret,
    });
    if (kind === "environment") tellOfHiddenChanges(first, second);
    const { compare } = new Intl.Collator("en", { numeric: true });
    changes.sort((a, b) => compare(a.key, b.key));
    if (options.format === "json") printJson(changes);
    else if (changes.length) print(changes.map(describeChange));
    else tell("note", `${firstName} and ${secondName} have the same values.`);
    return options["exit-code"] && changes.length ? 1 : 0;
  },
});
