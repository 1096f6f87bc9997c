// Which files of a project hold its settings, and how a definition loads those that it would not by itself.
import { EXAMPLE_ENDINGS, environmentOf } from "../environments.js";
import { type Format, formatByName, formatOf } from "../formats.js";
import { findPath, fs, isFolder, isRegularFile, paths } from "../paths.js";
import { tell } from "../terminal.js";
import type { FileRole } from "./draft.js";

/** In the path of a file to load, this stands for the environment's name. */
export const ENVIRONMENT = "\0";

export interface SettingsFile {
  /** From the project's folder, with "/". */
  readonly path: string;
  readonly format: Format;
  /** `"variables"` is node-config's map from keys to variables. */
  readonly role: FileRole | "variables";
}

/** A file that the definition has to add. */
export interface Layer {
  readonly path: string;
  readonly format: Format;
  readonly optional: boolean;
}

const FAMILY = /^(config|configuration|settings|appsettings|application)(?:[.-](.+))?$/i;
const NEEDS_CODE = /^([cm]?[jt]s|json5|hjson|coffee|cson|properties)$/;

const namesIn = (folder: string) =>
  (isFolder(folder) ? fs.readdirSync(folder) : []).sort().filter((name) => isRegularFile(paths.join(folder, name)));

/** The role of a .env or appsettings file, which every definition loads. */
function usualRole(name: string): FileRole | undefined {
  if (name === ".env" || name.toLowerCase() === "appsettings.json") return "base";
  const words = name.toLowerCase().split(".").filter(Boolean);
  if (words.includes("env") && [words[0], words.at(-1)].some((word = "") => EXAMPLE_ENDINGS.includes(word))) {
    return "example";
  }
  return name === ".env.local" || environmentOf(name) !== undefined ? "override" : undefined;
}

/** A name such as production.yaml.example, in its parts. */
function partsOf(name: string) {
  const words = name.split(".");
  const kept = words.filter((word) => !EXAMPLE_ENDINGS.includes(word));
  const format = formatByName(kept.join("."));
  return {
    name,
    format,
    stem: kept.slice(0, -1).join("."),
    extension: kept.at(-1) ?? "",
    isExample: kept.length < words.length,
  };
}

/** The files of one folder that layer by name: the base, the environment's, and the local ones. */
function familyIn(project: string, folder: string) {
  const inFolder = (name: string) => paths.posix.join(folder, name);
  const all = namesIn(paths.join(project, folder)).map(partsOf);
  const isNodeConfig = folder !== "." && all.some(({ stem }) => stem === "default");
  const files: SettingsFile[] = [];
  const layers: [rank: number, layer: Layer][] = [];

  for (const { name, format, stem, extension, isExample } of all) {
    const [, family, variant = ""] = isNodeConfig
      ? [stem, "", stem.replace(/^default$/, "")]
      : (FAMILY.exec(stem) ?? []);
    if (family === undefined || /^appsettings\..*json$/i.test(name) || /(^|[.-])schema$/.test(variant)) continue;
    if (!format || format === "env" || variant.startsWith("default-")) {
      if (isNodeConfig && (format || NEEDS_CODE.test(extension))) {
        tell("note", `${inFolder(name)} was not read. Move its settings to a JSON, YAML or TOML file beside it.`);
      }
      continue;
    }
    if (variant === "custom-environment-variables") {
      files.push({ path: inFolder(name), format, role: "variables" });
      continue;
    }
    const role = variant ? "override" : isExample ? "example" : "base";
    files.push({ path: inFolder(name), format, role });
    const [local = ""] = /^local([.-]|$)/.exec(variant) ?? [];
    const environment = variant.slice(local.length) && ENVIRONMENT;
    const start = stem.slice(0, stem.length - variant.length);
    const add = (rank: number, name: string, optional: boolean) =>
      layers.push([rank, { path: inFolder(`${name}.${extension}`), format, optional }]);
    // What has an example is usually kept out of the repository.
    const isCopy = all.some((other) => other.isExample && other.stem === stem);
    add((local ? 2 : 0) + (environment ? 1 : 0), variant ? start + local + environment : stem, !!variant || isCopy);
    // node-config reads these whenever they appear.
    if (isNodeConfig && !variant) {
      for (const [index, name] of [ENVIRONMENT, "local", `local-${ENVIRONMENT}`].entries()) add(index + 1, name, true);
    }
  }
  // Without a base, config-overrides.json is some other tool's.
  if (!files.some(({ role }) => role === "base" || role === "example")) return undefined;
  const ordered = layers.sort(([a], [b]) => a - b).map(([, layer]) => [layer.path, layer] as const);
  return { files, layers: [...new Map(ordered).values()] };
}

function named(project: string, given: readonly string[]) {
  const layers = given.map((argument) => {
    const path = paths.relative(project, findPath(argument, project)).replaceAll(paths.sep, "/");
    return { path, format: formatOf(path), optional: false };
  });
  return { files: layers.map((layer): SettingsFile => ({ ...layer, role: "base" })), layers };
}

/** The files to learn from, and the layers to add. `given` takes the place of the search for other formats. */
export function findFiles(project: string, given: readonly string[]): { files: SettingsFile[]; layers: Layer[] } {
  const usual = namesIn(project).flatMap((path): SettingsFile[] => {
    const role = usualRole(path);
    return role ? [{ path, role, format: /^appsettings/i.test(path) ? "json" : "env" }] : [];
  });
  const others = given.length
    ? named(
        project,
        given.filter((argument) => !usualRole(paths.relative(project, findPath(argument, project)))),
      )
    : (familyIn(project, "config") ?? familyIn(project, ".") ?? familyIn(project, "conf"));
  // Trees come first for their sections, and among each kind the examples for their order and comments.
  const rank = ({ format, role }: SettingsFile) =>
    (format === "env" ? 4 : 0) + ["example", "base", "override", "variables"].indexOf(role);
  return {
    files: [...usual, ...(others?.files ?? [])].sort((a, b) => rank(a) - rank(b)),
    layers: others?.layers ?? [],
  };
}
