import type { ConfigurationBuilder } from "@confstack/core";
import { type FileFlags, providerOptions } from "./file-options.js";
import { FORMATS, type Format, formatOf, splitFormat } from "./formats.js";
import { existingPath, findPath, isFolder, paths } from "./paths.js";
import { adviseFlagsFor } from "./problems.js";

/** A file, or a folder of secrets, that the command line names. */
export interface NamedFile {
  readonly path: string;
  readonly format: Format | "folder";
  addTo(builder: ConfigurationBuilder, more?: { readonly reloadOnChange?: boolean; readonly prefix?: string }): void;
}

export async function namedFile(argument: string, folder: string, flags: FileFlags): Promise<NamedFile> {
  const [named, written] = splitFormat(argument);
  const path = flags.optional
    ? (existingPath(written, folder) ?? paths.resolve(folder, written))
    : findPath(written, folder);
  const format = isFolder(path) ? "folder" : (named ?? formatOf(path));
  const add = format === "folder" ? (await import("@confstack/key-per-file")).addKeyPerFile : await FORMATS[format]();
  const options = providerOptions(flags, format);
  adviseFlagsFor(path);
  return { path, format, addTo: (builder, more) => add(builder, path, { ...options, ...more }) };
}
