import { ConfigurationError, errorField, flatName, printable } from "@confstack/core";
import { defineCommand } from "../command.js";
import { DEFINITION_OPTIONS, definitionFilesIn } from "../definition.js";
import { type Declared, definitionCode, type Language, STARTER_SCHEMA, schemaCode } from "../init/definition-code.js";
import { ENVIRONMENT, findFiles } from "../init/find-files.js";
import { projectAt } from "../init/project.js";
import { survey } from "../init/survey.js";
import { fs, paths, projectFolder } from "../paths.js";
import { count, paint, print } from "../terminal.js";

/** The names that must be spelt out: the system's, those that the usual rule does not give, and those of twins. */
async function variablesOption(settings: readonly Declared[]): Promise<Map<string, readonly string[]>> {
  const { variableName } = await import("@confstack/settings");
  const { isSystemVariable } = await import("@confstack/env-vars");
  const variables = new Map<string, readonly string[]>();
  const seen = new Set<string>();
  for (const { path, variables: written, isMapped } of settings) {
    const usual = variableName(path);
    const flat = flatName(path.join(""));
    // With more levels than its setting has, as DB__HOST for dbHost, a name could reach into another setting.
    const needsName = (name: string) =>
      isSystemVariable(name) || (name.includes("__") ? name.split("__").length > path.length : name !== usual);
    if (isMapped || written.some(needsName)) variables.set(path.join(":"), written);
    else if (seen.has(flat)) variables.set(path.join(":"), [`${usual}_2`]);
    seen.add(flat);
  }
  return variables;
}

export const init = defineCommand({
  summary: "Write a definition from the settings files here",
  operands: ["[FILE...]"],
  options: {
    dir: DEFINITION_OPTIONS.dir,
    language: { choices: ["ts", "mjs", "cjs"], help: "Default: what the project is written in" },
  },
  details:
    "It finds .env and appsettings files, a node-config folder, and names such as\n" +
    "config.yaml. Give FILE for another. It overwrites nothing and copies no secret.",
  async run({ options, operands }) {
    const folder = projectFolder(options.dir);
    const { files, layers } = findFiles(folder, operands);
    const project = projectAt(folder, layers);
    const language = (options.language as Language | undefined) ?? project.language;
    const name = `confstack.config.${language}`;
    const [existing] = definitionFilesIn(folder);
    if (existing) throw new ConfigurationError("WRITE_FAILED", `${existing} is already there, and stays as it is.`);

    const { code, settings } = schemaCode(await survey(folder, files));
    const text = definitionCode({
      language,
      packageName: project.packageName,
      schema: settings.length ? code : STARTER_SCHEMA,
      variables: await variablesOption(settings),
      layers,
      isLowerCase: !files.some(
        ({ path, role, format }) =>
          role === "override" && format !== "env" && /^(?!appsettings.*json$).*[A-Z]/.test(path),
      ),
    });
    try {
      fs.writeFileSync(paths.join(folder, name), text, { flag: "wx" });
    } catch (error) {
      throw new ConfigurationError("WRITE_FAILED", `Could not write ${name} (${errorField(error, "code")}).`);
    }

    const source = settings.length
      ? `${count(settings.length, "setting")} from ${files.map(({ path }) => path).join(", ")}`
      : "an example setting";
    const steps = [
      ...(project.missing.length
        ? [`Install what it imports: ${paint("cyan", `${project.install} ${project.missing.join(" ")}`)}`]
        : []),
      ...(settings.length
        ? ["Read it. The types are guesses, and a default holds in production too."]
        : ["Add your settings to it."]),
      ...(layers.some(({ path }) => path.includes(ENVIRONMENT))
        ? ["Set NODE_ENV=development on your own machine: without it, the environment is Production."]
        : []),
      `Validate: ${paint("cyan", "confstack check")}`,
      `In the app, import it and call ${paint("cyan", "load()")}.`,
    ];
    print([printable(`Wrote ${name} with ${source}.`), "", ...steps.map((step, index) => `${index + 1}. ${step}`)]);
  },
});
