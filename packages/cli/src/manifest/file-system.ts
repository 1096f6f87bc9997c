// A container's view of the disk. A definition may read any path, through any provider or by itself, so the view is
// put where all of them meet: in the reading functions of node:fs, for as long as the container is being checked.
import type { Container, Value } from "@confstack/manifests";
import { formatByName } from "../formats.js";
import { foldersUp, fs, paths } from "../paths.js";
import { MARK, UNKNOWN } from "./unknowns.js";

const { accessSync, existsSync, lstatSync, openSync, readdirSync, readFileSync, readlinkSync, statSync } = fs;
const REAL = { accessSync, existsSync, lstatSync, openSync, readdirSync, readFileSync, readlinkSync, statSync };
const CODE = /\/node_modules(\/|$)|\.([cm]?[jt]sx?|node)$|\/(package|tsconfig[^/]*)\.json$/;
const DEVELOPERS_OWN = /\/(\.env(\.[^/]*)?$|usersecrets\/)/i;
const APPSETTINGS = /\/appsettings[^/]*\.json$/i;
const NAMES_FILE = /_FILE$/i;

const { posix } = paths;
const isWithin = (path: string, folder: string) => `${path}/`.startsWith(folder.replace(/\/?$/, "/"));
const asPosix = (path: string) => path.replace(/^[a-z]:/i, "").replaceAll(paths.sep, "/");

/** What the manifest says of a path in the container: a file's text, or who supplies it. */
export function mountedAt({ files, mounts }: Container, path: string): (Value & { hostPath?: string }) | undefined {
  const [top = ""] = [...mounts.keys()].filter((each) => isWithin(path, each)).sort((a, b) => b.length - a.length);
  const mount = mounts.get(top);
  const hostPath = mount?.hostPath && paths.join(mount.hostPath, posix.relative(top, path));
  return files.get(path) ?? (mount && { ...mount, text: undefined, hostPath });
}

/** Gives each NAME_FILE whose file is out of sight, or is assumed to be there, a file with unknown text. */
export function standInForFiles(container: Container, assumed: readonly string[]): void {
  for (const [name, value] of container.variables) {
    if (!NAMES_FILE.test(name) || value.text === "") continue;
    const path = posix.resolve("/", container.workingDir ?? "", value.text ?? `/${MARK}/${name}`);
    const mounted = mountedAt(container, path);
    const isAssumed = assumed.includes(name) || assumed.includes(name.replace(NAMES_FILE, ""));
    const from = value.from ?? mounted?.from ?? (isAssumed && "--assume-set");
    if (!from || mounted?.text !== undefined) continue;
    container.files.set(path, { text: UNKNOWN, from, location: value.location });
    container.variables.set(name, { ...value, from, text: path });
  }
}

/** Writes the mounted files under a folder. A file of many settings has no stand-in. */
function copyMounts({ files, mounts }: Container, copy: string): void {
  for (const [path, { text }] of files) {
    fs.mkdirSync(posix.dirname(copy + path), { recursive: true });
    if (text !== undefined || !formatByName(path)) fs.writeFileSync(copy + path, text ?? UNKNOWN);
  }
  for (const [path, { hostPath }] of mounts) {
    if (!files.has(path) && !formatByName(path)) fs.mkdirSync(copy + path, { recursive: true });
    else fs.mkdirSync(posix.dirname(copy + path), { recursive: true });
    // So that its folder lists it. Reading it leads to the host's file.
    if (hostPath && !existsSync(copy + path)) fs.writeFileSync(copy + path, "");
  }
}

export type FileSystem = ReturnType<typeof enterFileSystem>;

/** Shows this process the container's mounts, over an image that holds the project less its .env files. */
export function enterFileSystem(container: Container, appFolder: string, keyFile: string | undefined) {
  const { files, mounts, variables, workingDir } = container;
  const isProject = (each: string) => ["package.json", ".git"].some((name) => existsSync(paths.join(each, name)));
  const [folder, project] = [asPosix(appFolder), asPosix(foldersUp(appFolder).findLast(isProject) ?? appFolder)];
  const copy = fs.mkdtempSync(paths.join(process.getBuiltinModule("node:os").tmpdir(), "confstack-"));
  const mounted = [...files.keys(), ...mounts.keys()];
  const secretFiles = Array.from(variables, ([name, { text }]) => NAMES_FILE.test(name) && text);
  /** What was asked for and is out of sight. */
  const unseen: Value[] = [];
  /** The mounts that were taken to lie in the app's folder. */
  const guessed = new Set<string>();

  /** The image may be what sets the working directory. Then a mount counts if its path ends as the app's does. */
  function guess(relative: string): string | undefined {
    const starts = relative.split("/").map((_, end, names) => names.slice(0, end + 1).join("/"));
    for (const each of mounted) {
      const start = starts.findLast((name) => each.endsWith(`/${name}`));
      if (!start) continue;
      const path = each + relative.slice(start.length);
      const { hostPath, from } = mountedAt(container, path) ?? {};
      // That an unseen volume is named config is no reason to drop the image's config/default.yaml.
      const mayHaveIt = from && (start === relative || !existsSync(paths.join(appFolder, relative)));
      if (!existsSync(hostPath ?? copy + path) && !mayHaveIt) continue;
      guessed.add(each);
      return path;
    }
    return undefined;
  }

  /** Where the container has what this process asks for, unless only the image can have it. */
  function inContainer(asked: string): string | undefined {
    const path = asPosix(asked);
    // A mount such as /tmp may hold the project on this machine.
    if (mounted.some((each) => isWithin(path, each) && !isWithin(project, each))) return path;
    if (!isWithin(path, folder)) return isWithin(path, project) || isWithin(project, path) ? undefined : path;
    const relative = posix.relative(folder, path);
    return workingDir ? posix.resolve("/", workingDir, relative) : guess(relative);
  }

  function redirect(asked: string): string {
    const path = asPosix(asked);
    if (CODE.test(path) || asked === keyFile || asked.startsWith(copy)) return asked;
    const inside = inContainer(asked);
    const mount = inside === undefined ? undefined : mountedAt(container, inside);
    if (mount?.from && !(files.has(inside ?? "") && existsSync(copy + inside))) unseen.push(mount);
    if (mount) return mount.hostPath ?? copy + inside;
    const isInImage = (isWithin(path, project) || APPSETTINGS.test(path)) && !DEVELOPERS_OWN.test(path);
    if (isInImage && !secretFiles.includes(path) && existsSync(asked)) return asked;
    // A folder of this machine may stay, since its files do not.
    const isFolder = existsSync(asked) && statSync(asked, { bigint: true }).isDirectory();
    return isFolder && !(inside && existsSync(copy + inside)) ? asked : copy + (inside ?? `/${MARK}/none`);
  }

  function install(readers: object): void {
    Object.assign(fs, readers);
    process.getBuiltinModule("node:module").syncBuiltinESMExports();
  }

  function leave(): void {
    install(REAL);
    fs.rmSync(copy, { recursive: true, force: true });
  }

  try {
    copyMounts(container, copy);
  } catch (error) {
    leave();
    throw error;
  }
  const redirected = Object.entries(REAL).map(([name, read]) => [
    name,
    (path: unknown, ...rest: unknown[]) => {
      const text = path instanceof URL ? process.getBuiltinModule("node:url").fileURLToPath(path) : path;
      return Reflect.apply(read, fs, [typeof text === "string" ? redirect(paths.resolve(text)) : path, ...rest]);
    },
  ]);
  install(Object.fromEntries(redirected));
  return { unseen, guessed, inContainer, leave };
}
