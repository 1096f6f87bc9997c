import { type ConfigurationSnapshot, foldKey, looksSecret, quote } from "@confstack/core";
import { defineCommand } from "../command.js";
import { ALL, LOAD_OPTIONS, load } from "../load.js";
import { type SettingVariable, settingVariables } from "../run/setting-variables.js";
import { asJson, keyOf, select, valuesIn } from "../selection.js";
import { print, printJson, tell } from "../terminal.js";

// What could steer a terminal is left for printf to make. Tabs and newlines are safe between quotes.
const UNPRINTABLE = /(?:(?![\t\n])[\p{Cc}\u2028-\u202e\u2066-\u2069])+/gu;

function shellQuote(value: string): string {
  const octal = (text: string) =>
    Array.from(Buffer.from(text), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  return `'${value.replaceAll("'", "'\\''").replace(UNPRINTABLE, (text) => `'"$(printf '${octal(text)}')"'`)}'`;
}

type Variable = SettingVariable & { readonly readBack?: string };

/** With no definition, `__` nests. */
async function nestingVariables(
  config: ConfigurationSnapshot,
  values: readonly [string, string][],
): Promise<Variable[]> {
  const { entriesOfVariable } = await import("@confstack/env-vars");
  // The prefix that these variables will be read with, whether --prefix or the app's builder chose it.
  const prefix = config.variableFor("A")?.slice(0, -1) ?? "";
  return values.map(([key, text]) => {
    const name = (prefix + key).replaceAll(":", "__");
    return { key, name, text, readBack: entriesOfVariable(name, "", { prefix })[0]?.[0] ?? "" };
  });
}

function toAssignments(variables: readonly Variable[]) {
  const lines: string[] = [];
  const problems: string[] = [];
  for (const { key, name, text: value, readBack = key } of variables) {
    const reason = !/^[A-Za-z_]\w*$/.test(name)
      ? "a name has only letters, digits and _, and no digit first"
      : foldKey(readBack) !== foldKey(key)
        ? `${name} would be read back as another key`
        : /[\0\p{Cs}]/u.test(value) && "its value has a NUL or half of a surrogate pair";
    if (reason) problems.push(`Key ${quote(key)} cannot be a shell variable: ${reason}.`);
    else lines.push(`export ${name}=${shellQuote(value)}`);
  }
  return { lines, problems };
}

export const exportCommand = defineCommand({
  summary: "Print the values as shell variables or JSON",
  operands: ["[SECTION]"],
  options: {
    format: { choices: ["env", "json"], help: "Default: env" },
    "skip-invalid": { help: "Leave out keys that cannot be variables" },
    ...ALL,
    reveal: { help: "Allow secrets in the output" },
    ...LOAD_OPTIONS,
  },
  takesOverrides: true,
  details: 'Example: variables=$(confstack export --reveal) && eval "$variables"',
  async run(invocation) {
    const { format, all, reveal, "skip-invalid": skip } = invocation.options;
    const [name] = invocation.operands;
    const { config: root, app } = await load(invocation);
    const config = root.snapshot();
    const sections = select(config, { app, section: name, all });
    let values = valuesIn(sections);
    let variables: Variable[] = [];
    if (format !== "json" && app?.definition.root && !all) {
      const section = name === undefined ? "" : `${foldKey(keyOf(name, app))}:`;
      variables = settingVariables(app).filter(({ key }) => `${foldKey(key)}:`.startsWith(section));
      values = [...values, ...variables.map(({ key, text }): [string, string] => [key, text])];
    } else if (format !== "json") variables = await nestingVariables(config, values);

    const isSecret = ([key, value]: [string, string]) =>
      value && (config.isSecret(key) || (app && looksSecret(key, value) && config.get(key) === undefined));
    const secrets = reveal ? [] : [...new Set(values.filter(isSecret).map(([key]) => quote(key)))];
    const { lines, problems } = toAssignments(variables);
    for (const problem of problems) tell(skip ? "warning" : "error", problem);
    if (problems.length && !skip) tell("note", "Add --skip-invalid to leave such keys out, or use --format json.");
    if (secrets.length) tell("error", `Add --reveal to export these secrets: ${secrets.join(", ")}.`);
    if (secrets.length || (problems.length && !skip)) return 1;

    if (format === "json") printJson(asJson(sections, name !== undefined, (section) => section.toObject()));
    else print(lines);
    return 0;
  },
});
