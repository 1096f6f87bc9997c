import { type ConfigurationSection, describeOrigin } from "@confstack/core";
import { defineCommand } from "../command.js";
import { ALL, LOAD_OPTIONS, load, REVEAL, TEXT_OR_JSON } from "../load.js";
import { problemsBesideCiphertext } from "../problems.js";
import { asJson, display, NO_SETTINGS, select } from "../selection.js";
import { count, paint, print, printJson, tell } from "../terminal.js";

function tree(section: ConfigurationSection, label: string, indent: string, reveal?: boolean): string[] {
  const node = section.getNode();
  const children = section.getChildren();
  let line = indent + paint(children.length ? "bold" : "cyan", label || '""');
  if (typeof node?.value === "string" || !children.length) {
    const winner = section.root.explain(section.path, { reveal });
    line += ` = ${display(winner.value, node?.isList)}  ${paint("dim", `(${describeOrigin(winner)})`)}`;
  }
  return [line, ...children.flatMap((child) => tree(child, child.key, `${indent}  `, reveal))];
}

export const show = defineCommand({
  summary: "Print the merged tree with each value's source",
  operands: ["[SECTION]"],
  options: { ...TEXT_OR_JSON, ...ALL, ...REVEAL, ...LOAD_OPTIONS },
  takesOverrides: true,
  details: [
    "--file takes .json, .yaml, .toml, .xml, .config, .ini and .env files, or a",
    "folder of secrets. For another name, put the format in front: yaml:settings.txt.",
    "",
    "Example: confstack show Smtp -e Development -- Smtp:Port=2525",
  ].join("\n"),
  async run(invocation) {
    const { format, all, reveal } = invocation.options;
    const [name] = invocation.operands;
    const { config, app } = await load(invocation);
    const sections = select(config.snapshot(), { app, section: name, all });
    if (format === "json")
      printJson(asJson(sections, name !== undefined, (section) => (reveal ? section.toObject() : section)));
    else print(sections.flatMap((section) => tree(section, section.path, "", reveal)));
    const problems = app ? await problemsBesideCiphertext(config, () => app.inspection.bind()) : [];
    if (problems.length) tell("note", `The settings have ${count(problems.length, "problem")}. Run "confstack check".`);
    else if (!sections.length) tell("note", app ? "No setting has a value." : NO_SETTINGS);
  },
});
