import { foldKey } from "@confstack/core";
import { NO_ENVIRONMENT } from "./offline.js";
import { fs, isFolder, paths } from "./paths.js";

/** The variables that choose the environment. The first that is set wins. */
export const ENVIRONMENT_VARIABLES = ["DOTNET_ENVIRONMENT", "ASPNETCORE_ENVIRONMENT", "NODE_ENV"];

/** Endings of a .env file that is written to be committed, and that no app loads. */
export const EXAMPLE_ENDINGS = ["example", "sample", "template", "dist"];

const OTHER_ENDINGS = [
  "defaults",
  "schema",
  "keys",
  "vault",
  "me",
  "bak",
  "backup",
  "old",
  "orig",
  "swp",
  "enc",
  "gpg",
];

function isEnvironment(name: string): boolean {
  const ending = name.toLowerCase().split(".").at(-1) ?? "";
  return !ending.endsWith("~") && ![...EXAMPLE_ENDINGS, ...OTHER_ENDINGS].includes(ending);
}

/** The environment that a file is for, if its name tells one. */
export function environmentOf(file: string): string | undefined {
  const name = (/^appsettings\.(.+)\.json$/i.exec(file) ?? /^\.env\.(?!local$)(.+?)(?:\.local)?$/.exec(file))?.[1];
  return name && isEnvironment(name) ? name : undefined;
}

/** The environments that have a file in a folder. .env files count only where a definition reads them. */
export function environmentsIn(folder: string, withDotenv: boolean): string[] {
  const files = fs.readdirSync(folder).filter((file) => withDotenv || !file.startsWith(".env"));
  const names = files.sort().flatMap((file) => environmentOf(file) ?? []);
  return [...new Map(names.map((name) => [foldKey(name), name])).values()];
}

const NEVER_ENVIRONMENTS = /^(default|local|custom-environment-variables|package(-lock)?|tsconfig.*|.*-schema)$/;

/** The environments that have a file where a definition looks. `lookedFor` are its paths for NO_ENVIRONMENT. */
export function environmentsAt(lookedFor: readonly string[]): string[] {
  const byFile = new Map<string, string>();
  const pattern = new RegExp(`^(.*[\\\\/])([^\\\\/]*)${NO_ENVIRONMENT}([^\\\\/]*)(.*)$`, "is");
  for (const path of lookedFor) {
    const [, folder, before = "", after = "", rest = ""] = pattern.exec(path) ?? [];
    for (const entry of folder && isFolder(folder) ? fs.readdirSync(folder).sort() : []) {
      const name = entry.slice(before.length, entry.length - after.length);
      const file = paths.join(folder ?? "", entry + rest);
      if (!name || entry !== before + name + after || !fs.existsSync(file) || lookedFor.includes(file)) continue;
      // local-staging.yaml fits both {name}.yaml and local-{name}.yaml.
      if (name.length < (byFile.get(file)?.length ?? Infinity)) byFile.set(file, name);
    }
  }
  return [...byFile.values()].filter((name) => isEnvironment(name) && !NEVER_ENVIRONMENTS.test(name));
}

/** The environment that these variables choose, if they choose one. */
export const environmentChosenBy = (variables: NodeJS.ProcessEnv) =>
  ENVIRONMENT_VARIABLES.map((name) => variables[name]?.trim()).find(Boolean);

let { DOTNET_ENVIRONMENT, NODE_ENV } = process.env;

/** Does work in a process that seems to have started with these variables alone. */
export async function withVariables<Result>(variables: NodeJS.ProcessEnv, work: () => Promise<Result>) {
  const enter = (env: NodeJS.ProcessEnv) => {
    process.env = env;
    ({ DOTNET_ENVIRONMENT, NODE_ENV } = env);
    process.getBuiltinModule("node:module").syncBuiltinESMExports();
  };
  const own = process.env;
  // It tells which loaders this process has.
  enter({ ...variables, NODE_OPTIONS: own.NODE_OPTIONS });
  try {
    return await work();
  } finally {
    enter(own);
  }
}

/** Gives this process the variables of an app in an environment. With none, it gets back those it started with. */
export function enterEnvironment(environment: string | undefined): void {
  const lower = environment?.toLowerCase() ?? "";
  const variables = {
    DOTNET_ENVIRONMENT: environment ?? DOTNET_ENVIRONMENT,
    // Node's libraries know only these three names.
    NODE_ENV: /^(development|production|test)$/.test(lower) ? lower : NODE_ENV,
  };
  for (const [name, value] of Object.entries(variables)) {
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
  }
}
