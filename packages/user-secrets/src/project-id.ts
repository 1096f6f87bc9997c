import { ConfigurationError, printable } from "@confstack/core";
import { decodeText, diskFileProvider, parseText } from "@confstack/file";
import { parseJson } from "@confstack/json";

const fs = process.getBuiltinModule("node:fs");
const { dirname, join } = process.getBuiltinModule("node:path");

function readText(file: string): string | undefined {
  const bytes = diskFileProvider.read(file);
  return bytes && decodeText(bytes, { file }).text;
}

const invalid = (source: string, problem: string) =>
  new ConfigurationError("INVALID_ARGUMENT", printable(`${source}: ${problem}`), { source });

function idInPackageJson(directory: string): string | undefined {
  const file = join(directory, "package.json");
  const text = readText(file);
  if (text === undefined) return dirname(directory) === directory ? undefined : idInPackageJson(dirname(directory));
  const id = (parseText(text, parseJson, { name: file }) as ReadonlyMap<string, unknown>).get("userSecretsId");
  if (id === undefined || typeof id === "string") return id;
  throw invalid(file, "userSecretsId must be text.");
}

function idsInProject(file: string): string[] {
  const bytes = diskFileProvider.read(file);
  if (!bytes) return [];
  let text: string;
  try {
    text = decodeText(bytes, { file }).text;
  } catch {
    // Old project files are often in a code page; the id itself is ASCII.
    text = decodeText(bytes, { file, encoding: "windows-1252" }).text;
  }
  const elements = text.replace(/<!--[\s\S]*?(-->|$)/g, "").matchAll(/<UserSecretsId\b[^<>]*>([^<]*)</gi);
  // As in MSBuild, the last definition wins.
  return Array.from(elements, ([, id = ""]) => id.trim())
    .filter(Boolean)
    .slice(-1);
}

/** The id of the project in a folder: `userSecretsId` in the nearest package.json, else that of a .csproj there. */
export function findUserSecretsId(basePath: string | URL): string | undefined {
  const directory = diskFileProvider.resolve(basePath, ".");
  const id = idInPackageJson(directory);
  if (id !== undefined || !fs.existsSync(directory)) return id;
  const projects = fs.readdirSync(directory).filter((name) => /\.csproj$/i.test(name));
  const [found, another] = new Set(projects.flatMap((name) => idsInProject(join(directory, name))));
  if (another)
    throw invalid(directory, `${projects.join(" and ")} have different user secrets ids. Name the one to use.`);
  if (found?.includes("$("))
    throw invalid(directory, "the user secrets id uses an MSBuild property. Name the id itself.");
  return found;
}
