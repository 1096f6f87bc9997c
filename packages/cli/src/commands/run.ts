import { defineCommand } from "../command.js";
import { DEFINITION_OPTIONS, requireDefinition } from "../definition.js";
import { appVariables, ENVIRONMENT, inspectApp, KEY_FILE } from "../load.js";
import { problemsOfBinding } from "../problems.js";
import { runProgram } from "../run/child.js";
import { childVariables } from "../run/child-variables.js";
import { tell } from "../terminal.js";

export const run = defineCommand({
  summary: "Start a program with the settings as variables",
  operands: ["COMMAND..."],
  options: { ...ENVIRONMENT, ...DEFINITION_OPTIONS, ...KEY_FILE },
  takesProgram: true,
  details: [
    "The settings are validated first. The program also gets the other names in the",
    ".env files. No shell is involved, and signals and the exit status pass through.",
    "",
    "Example: confstack run -e Development -- prisma migrate dev",
  ].join("\n"),
  async run({ options, operands: [program = "", ...args] }) {
    const definition = await requireDefinition(options);
    const app = await inspectApp(definition, { options, overrides: [] });
    const problems = problemsOfBinding(() => app.inspection.bind());
    for (const { message } of problems) tell("error", message);
    if (problems.length) return 1;
    const variables = await childVariables(app, appVariables(options));
    // A store's connections must not stay open for as long as the program runs.
    await app.inspection.config.dispose();
    return runProgram(program, args, variables);
  },
});
