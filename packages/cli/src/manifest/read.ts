import { quote } from "@confstack/core";
import type { Container, Value } from "@confstack/manifests";
import { UsageError } from "../command.js";
import { readInput } from "../input.js";
import { findPath, fs, isFolder, isRegularFile, paths, typedPath } from "../paths.js";

const MAX_LISTED = 20;

/** The containers that `--manifest` and `--container` name. */
export async function readContainers(argument: string, names: readonly string[], folder: string): Promise<Container[]> {
  const path = argument === "-" ? undefined : findPath(argument, folder);
  if (path && isFolder(path)) throw new UsageError(`${quote(argument)} is a folder. Name a file, or "-" for stdin.`);
  if (!path && process.stdin.isTTY) throw new UsageError("Pipe the manifest in, or name its file.");
  const file = path ? argument : "stdin";
  const { decodeText } = await import("@confstack/file");
  const { text } = decodeText(path ? fs.readFileSync(path) : await readInput(), { file });
  const { listContainers } = await import("@confstack/manifests");
  const listed = listContainers(text, file, path && isRegularFile(path) ? paths.dirname(path) : typedPath("."));

  const all = [...new Set(listed.map(({ name }) => name))];
  const choices = all.slice(0, MAX_LISTED).join(", ") + (all.length > MAX_LISTED ? " and more" : "");
  const unknown = names.find((name) => !all.includes(name));
  if (unknown) throw new UsageError(`${file} has no container ${quote(unknown)}. It has ${choices}.`);
  if (!names.length && all.length > 1) throw new UsageError(`Choose with --container: ${file} has ${choices}.`);
  return listed.filter(({ name }) => !names.length || names.includes(name)).map(({ read }) => read());
}

/** The words of a command that reach the app, or `undefined` if a shell decides that. */
export function appArguments(command: readonly Value[]): readonly Value[] | undefined {
  const words = command.map(({ text, start = "" }) => text ?? start);
  if (words.some((word, index) => /(^|\/)(ba|a|da)?sh$/.test(word) && /^-\w*c$/.test(words[index + 1] ?? "")))
    return undefined;
  const program = words.findIndex((word) => /(^|\/)(node|bun|deno|tsx|npm)$/.test(word));
  if (program < 0) return command;
  const isLast = (word: string, index: number) =>
    words[program]?.endsWith("npm")
      ? word === "--"
      : !word.startsWith("-") && !/^(-r|--require|--import)$/.test(words[index - 1] ?? "");
  const last = words.findIndex((word, index) => index > program && isLast(word, index));
  return last < 0 ? [] : command.slice(last + 1);
}

/** Whether a file that was given as settings is a Kubernetes manifest or a Compose file. */
export function isManifest(path: string): boolean {
  const text = isRegularFile(path) && /\.(ya?ml|json)$/i.test(path) ? fs.readFileSync(path, "utf8") : "";
  const has = (key: string) => new RegExp(`(^|")${key}"?:`, "m").test(text);
  if (has("apiVersion") && has("kind") && (has("metadata") || has("spec") || has("items"))) return true;
  return (
    /^services:/m.test(text) && (/compose/i.test(paths.basename(path)) || /[\s{](image|build|env_file):/.test(text))
  );
}
