import { foldKey } from "@confstack/core";
import { fs } from "./paths.js";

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

/** The environment that a file is for, if its name tells one. */
export function environmentOf(file: string): string | undefined {
  const name = (/^appsettings\.(.+)\.json$/i.exec(file) ?? /^\.env\.(?!local$)(.+?)(?:\.local)?$/.exec(file))?.[1];
  const ending = name?.toLowerCase().split(".").at(-1) ?? "";
  return ending.endsWith("~") || [...EXAMPLE_ENDINGS, ...OTHER_ENDINGS].includes(ending) ? undefined : name;
}

/** The environments that have a file in a folder. .env files count only where a definition reads them. */
export function environmentsIn(folder: string, withDotenv: boolean): string[] {
  const files = fs.readdirSync(folder).filter((file) => withDotenv || !file.startsWith(".env"));
  const names = files.sort().flatMap((file) => environmentOf(file) ?? []);
  return [...new Map(names.map((name) => [foldKey(name), name])).values()];
}

/** The environment that these variables choose, if they choose one. */
export const environmentChosenBy = (variables: NodeJS.ProcessEnv) =>
  ENVIRONMENT_VARIABLES.map((name) => variables[name]?.trim()).find(Boolean);

const { DOTNET_ENVIRONMENT, NODE_ENV } = process.env;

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
