import {
  ConfigurationError,
  type ConfigurationSnapshot,
  describeOrigin,
  type Explanation,
  flatName,
  printable,
  type ValueOrigin,
} from "@confstack/core";
import { defineCommand } from "../command.js";
import { flagsOf } from "../flags/definition.js";
import { type App, LOAD_OPTIONS, load, REVEAL, TEXT_OR_JSON } from "../load.js";
import { problemsBesideCiphertext } from "../problems.js";
import { findSetting } from "../schema/settings.js";
import { typeName } from "../schema/type-names.js";
import { display, keyOf, requiredValue, valuesIn } from "../selection.js";
import { paint, print, printJson } from "../terminal.js";

const row = (label: string, text: string) => `  ${paint("dim", label.padEnd(9))} ${text}`;
const sourced = (origin: ValueOrigin) =>
  display(origin.value) + (origin.provider === undefined ? "" : `  ${paint("dim", `(${describeOrigin(origin)})`)}`);
const keyed = (origin: ValueOrigin) => `${printable(origin.key)} = ${sourced(origin)}`;

const nonEmpty = <Item>(items: readonly Item[] | undefined) => (items?.length ? items : undefined);

/** What the schema adds to a key's story. */
async function describeSetting({ definition, inspection }: App, key: string, reveal?: boolean) {
  const setting = await findSetting(definition, key);
  if (!setting) return undefined;
  const { config } = inspection;
  const isAbout = (other = "") => `${other}:`.toLowerCase().startsWith(`${key}:`.toLowerCase());
  const problems = await problemsBesideCiphertext(config, () => inspection.bind());
  const inside = valuesIn(config.getSection(key).getChildren());
  return {
    type: typeName(setting.part),
    description: setting.part.description,
    required: setting.required,
    variables: setting.variables,
    notes: nonEmpty(setting.notes),
    blanks: nonEmpty(inspection.blanks?.().filter((blank) => isAbout(blank.key))),
    warnings: nonEmpty(inspection.warnings?.().flatMap((warning) => (isAbout(warning.key) ? warning.message : []))),
    holds: nonEmpty(inside.map(([inner]) => config.explain(inner, { reveal }))),
    problems: problems.filter((problem) => isAbout(problem.key)).map(({ message }) => message),
  };
}

type Described = NonNullable<Awaited<ReturnType<typeof describeSetting>>>;

function valueRows(
  config: ConfigurationSnapshot,
  explanation: Explanation,
  { holds = [], blanks = [] }: Partial<Described> = {},
) {
  const { key, provider, value, template, inputs = [], overridden } = explanation;
  const title = paint("bold", key);
  const hasValue = provider !== undefined || overridden.length > 0;
  const shown = display(value, config.getSection(key).getNode()?.isList);
  return [
    holds.length && value === undefined ? title : hasValue ? `${title} = ${shown}` : `${title} is not set`,
    ...(provider === undefined ? [] : [row("from", describeOrigin(explanation))]),
    ...(template === undefined ? [] : [row("template", display(template))]),
    ...inputs.map((input) => row("uses", keyed(input))),
    ...blanks.map(({ location }) => row("blank", `${describeOrigin({ location })} is empty, which counts as not set`)),
    ...holds.map((origin) => row("holds", keyed(origin))),
    ...overridden.map((origin) => row("overrides", sourced(origin))),
  ];
}

function schemaRows({
  type,
  required,
  description,
  variables,
  problems,
  notes = [],
  warnings = [],
}: Described): string[] {
  return [
    row("type", printable([type, ...(required ? ["required"] : []), ...notes].join(", "))),
    ...(description?.split(/\r?\n/) ?? []).map((line, index) => row(index ? "" : "about", printable(line))),
    ...(variables.length ? [row("set with", printable(variables.join(" or ")))] : []),
    ...warnings.map((warning) => row("warning", paint("yellow", warning))),
    ...problems.map((problem) => row("problem", paint("red", problem))),
  ];
}

function refuseFlagName({ definition }: App, key: string): void {
  const names = Object.keys(flagsOf(definition)?.["~flags"].declarations ?? {});
  const name = names.find((each) => flatName(each) === flatName(key));
  if (name === undefined) return;
  throw new ConfigurationError("MISSING_KEY", printable(`${name} is a flag. Run "confstack flags ${name}".`));
}

export const explain = defineCommand({
  summary: "Show where a value came from, and how to set it",
  operands: ["KEY"],
  options: { ...TEXT_OR_JSON, ...REVEAL, ...LOAD_OPTIONS },
  takesOverrides: true,
  details: "With a definition, KEY may be a variable's name: confstack explain SMTP_HOST",
  async run(invocation) {
    const { format, reveal } = invocation.options;
    const { config, app } = await load(invocation);
    const key = keyOf(invocation.operands[0] ?? "", app);
    const explanation = config.explain(key, { reveal });
    const setting = app && (await describeSetting(app, key, reveal));
    // A null that hides a value has a story to tell, and so has a setting. Any other key that nobody wrote is an error.
    if (!setting && explanation.provider === undefined && !explanation.overridden.length) {
      if (app) refuseFlagName(app, key);
      requiredValue(config, key);
    }
    if (format === "json") printJson({ ...explanation, ...setting });
    else print([...valueRows(config, explanation, setting), ...(setting ? schemaRows(setting) : [])]);
  },
});
