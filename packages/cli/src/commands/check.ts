import { ConfigurationBuilder, type ConfigurationRoot, describeOrigin, quote } from "@confstack/core";
import { importFrom } from "../app-module.js";
import { findPartialArrays } from "../checks/arrays.js";
import { findPlainSecrets } from "../checks/plain-secrets.js";
import { findTypos } from "../checks/typos.js";
import { writesUnder } from "../checks/writes.js";
import { defineCommand, type Invocation, UsageError, type Values } from "../command.js";
import { LOAD_OPTIONS, load, standardBuilder } from "../load.js";
import { projectFolder } from "../paths.js";
import { isRelated, select } from "../selection.js";
import { count, paint, print, problemsIn, tell } from "../terminal.js";

/** A build stops at its first broken source, so each is tried alone to find the rest. */
async function brokenSources(invocation: Invocation<typeof LOAD_OPTIONS>): Promise<string[]> {
  const basePath = projectFolder(invocation.options.dir);
  return (await standardBuilder(invocation)).sources.flatMap((source) => {
    try {
      new ConfigurationBuilder().setBasePath(basePath).add(source).build();
      return [];
    } catch (error) {
      return problemsIn(error);
    }
  });
}

async function bindingProblems(
  config: ConfigurationRoot,
  module: string,
  { dir, section, "no-decrypt": undecrypted }: Values<typeof LOAD_OPTIONS> & { readonly section?: string },
) {
  const { isEncrypted } = await import("@confstack/encryption");
  const { bind, BindingError } = await import("@confstack/binder");
  const schema = (await importFrom(module, projectFolder(dir), ["schema"])) as Parameters<typeof bind>[1] | null;
  if (!schema?.["~standard"]) throw new UsageError(`${module} must export a Standard Schema, such as one of zod's.`);
  try {
    bind(section === undefined ? config : config.getSection(section), schema);
    return [];
  } catch (error) {
    if (!(error instanceof BindingError)) throw error;
    // Without its key, nothing can be said about an encrypted value.
    const issues = error.issues.filter(({ key }) => !(undecrypted && isEncrypted(config.get(key) ?? "")));
    return issues.map((issue) =>
      [describeOrigin(issue), issue.key && `key ${quote(issue.key)}`, issue.message].filter(Boolean).join(": "),
    );
  }
}

export const check = defineCommand({
  summary: "Load the configuration and report every problem",
  operands: [],
  options: {
    schema: { value: "MODULE", help: "Bind to the schema that this module exports" },
    section: { value: "KEY", help: "The section that the schema describes" },
    strict: { help: "Exit with 1 for warnings too" },
    ...LOAD_OPTIONS,
  },
  takesOverrides: true,
  details: "It warns of likely typos, partly overridden arrays and plain-text secrets.",
  async run(invocation) {
    const { schema, section, strict, builder } = invocation.options;
    if (section && !schema) throw new UsageError("--section needs --schema.");
    let errors: string[] = [];
    let warnings: string[] = [];
    const config = await load(invocation).catch(async (error) => {
      if (error instanceof UsageError) throw error;
      errors = [...new Set([...problemsIn(error), ...(builder ? [] : await brokenSources(invocation))])];
    });
    if (config) {
      if (schema) errors = await bindingProblems(config, schema, invocation.options);
      const writes = writesUnder(config);
      warnings = [
        ...(select(config).length ? [] : ["There are no settings. Name their place with --dir, --file or --builder."]),
        ...findTypos(writes, (key) => isRelated(config, key)),
        ...findPartialArrays(config),
        ...(await findPlainSecrets(config, writes)),
      ];
    }
    // A file that is in the stack twice has its problems once.
    warnings = [...new Set(warnings)];
    for (const error of errors) tell("error", error);
    for (const warning of warnings) tell("warning", warning);
    const failed = errors.length || (strict && warnings.length);
    const totals = `${count(errors.length, "error")}, ${count(warnings.length, "warning")}`;
    print([`${failed ? paint("red", "Failed:") : paint("green", "OK:")} ${totals}.`]);
    return failed ? 1 : 0;
  },
});
