import { ConfigurationError, closestName, describeOrigin, foldKey, printable, quote } from "@confstack/core";
import type { FlagExplanation, FlagRule } from "@confstack/feature-flags";
import { defineCommand } from "../command.js";
import { flagsOf } from "../flags/definition.js";
import { LOAD_OPTIONS, load, TEXT_OR_JSON } from "../load.js";
import { paint, print, printJson, tell } from "../terminal.js";

type Row = FlagExplanation & { readonly name: string; readonly variable: string };

const answerOf = ({ enabled, variant }: Row) =>
  (enabled ? "on" : "off") + (variant === undefined ? "" : `, ${variant}`);
const painted = (row: Row, width = 0) => paint(row.enabled ? "green" : "yellow", answerOf(row).padEnd(width));

const reasonOf = (rule: FlagRule) =>
  printable(rule.rule) + (rule.provider === undefined ? "" : `  ${paint("dim", `(${describeOrigin(rule)})`)}`);

function table(rows: readonly Row[]): string[] {
  const nameWidth = Math.max(...rows.map(({ name }) => name.length));
  const answerWidth = Math.max(...rows.map((row) => answerOf(row).length));
  return rows.map(
    (row) => `${paint("bold", row.name.padEnd(nameWidth))}  ${painted(row, answerWidth)}  ${reasonOf(row)}`,
  );
}

function story(row: Row): string[] {
  const line = (label: string, text: string) => `  ${paint("dim", label.padEnd(9))} ${text}`;
  return [
    `${paint("bold", row.name)} is ${painted(row)}`,
    line("because", reasonOf(row)),
    ...(row.allocation ? [line("variant", reasonOf(row.allocation))] : []),
    line("set with", printable(row.variable)),
  ];
}

function declaredName(given: string, names: readonly string[]): string {
  const name = names.find((each) => foldKey(each) === foldKey(given));
  if (name !== undefined) return name;
  const nearest = closestName(given, names);
  const advice = nearest ? ` Did you mean ${quote(nearest)}?` : "";
  throw new ConfigurationError("MISSING_KEY", `The app declares no flag ${quote(given)}.${advice}`);
}

export const flags = defineCommand({
  summary: "List the feature flags, or explain one, for a user",
  operands: ["[NAME]"],
  options: {
    user: { value: "ID", help: "Evaluate for this user" },
    group: { value: "NAME", repeatable: true, help: "A group of the user's (repeatable)" },
    ...TEXT_OR_JSON,
    ...LOAD_OPTIONS,
  },
  takesOverrides: true,
  details: "Without --user or --group there is no context, and targeting is off.",
  async run(invocation) {
    const { user: userId, group: groups, format } = invocation.options;
    const { config, app } = await load(invocation);
    const definition = app && flagsOf(app.definition);
    if (!app || !definition) {
      const advice = "Pass what defineFlags returns to defineSettings, as its flags option, in confstack.config.ts.";
      throw new ConfigurationError("INVALID_ARGUMENT", `The app has no flags. ${advice}`);
    }
    const { declarations, variableFor, check } = definition["~flags"];
    const [given] = invocation.operands;
    const declared = Object.keys(declarations);
    const names = given === undefined ? declared : [declaredName(given, declared)];

    // The check has all the warnings of binding, and those about misspelt flags.
    for (const { message } of check(config).warnings) tell("warning", message);
    const live = definition.bind(config, { onWarning() {} });
    const context = userId === undefined && !groups ? undefined : { userId, groups };
    const prefix = app.definition.envPrefix ?? "";
    const rows = live.run(context, () =>
      names.map((name) => ({ name, ...live.explain(name), variable: prefix + variableFor(name) })),
    );
    if (format === "json") printJson(given === undefined ? rows : rows[0]);
    else print(given === undefined ? table(rows) : rows.flatMap(story));
  },
});
