import type { ConfigurationSnapshot } from "@confstack/core";
import { type Options, UsageError, type Values } from "./command.js";
import { projectFolder } from "./paths.js";
import { importFrom } from "./user-module.js";

export const SCHEMA_OPTIONS = {
  schema: { value: "MODULE", help: "Bind to the schema that this module exports" },
  section: { value: "KEY", help: "The section that the schema describes" },
} as const satisfies Options;

/** A function that binds a configuration to the schema that `--schema` names, if it names one. */
export async function schemaBinder({
  schema: module,
  section,
  dir,
}: Values<typeof SCHEMA_OPTIONS> & { readonly dir?: string }) {
  if (module === undefined) return undefined;
  const { bind } = await import("@confstack/binder");
  const schema = (await importFrom(module, projectFolder(dir), ["schema"])) as Parameters<typeof bind>[1] | null;
  if (!schema?.["~standard"]) throw new UsageError(`${module} must export a Standard Schema, such as one of zod's.`);
  return (config: ConfigurationSnapshot): unknown =>
    bind(section === undefined ? config : config.getSection(section), schema);
}
