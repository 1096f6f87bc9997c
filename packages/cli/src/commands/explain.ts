import { describeOrigin, printable, type ValueOrigin } from "@confstack/core";
import { defineCommand } from "../command.js";
import { LOAD_OPTIONS, load, REVEAL, TEXT_OR_JSON } from "../load.js";
import { display, requiredValue } from "../selection.js";
import { paint, print, printJson } from "../terminal.js";

const row = (label: string, text: string) => `  ${paint("dim", label.padEnd(9))} ${text}`;
const sourced = (origin: ValueOrigin) =>
  display(origin.value) + (origin.provider === undefined ? "" : `  ${paint("dim", `(${describeOrigin(origin)})`)}`);

export const explain = defineCommand({
  summary: "Show where a value came from and what it overrode",
  operands: ["KEY"],
  options: { ...TEXT_OR_JSON, ...REVEAL, ...LOAD_OPTIONS },
  takesOverrides: true,
  async run(invocation) {
    const { format, reveal } = invocation.options;
    const [key = ""] = invocation.operands;
    const config = await load(invocation);
    const explanation = config.explain(key, { reveal });
    const { provider, value, template, inputs = [], overridden } = explanation;
    // A null that hides a value has a story to tell. A key that nobody wrote is an error.
    if (provider === undefined && !overridden.length) requiredValue(config, key);
    if (format === "json") printJson(explanation);
    else {
      print([
        `${paint("bold", key)} = ${display(value, config.getSection(key).getNode()?.isList)}`,
        ...(provider === undefined ? [] : [row("from", describeOrigin(explanation))]),
        ...(template === undefined ? [] : [row("template", display(template))]),
        ...inputs.map((input) => row("uses", `${printable(input.key)} = ${sourced(input)}`)),
        ...overridden.map((origin) => row("overrides", sourced(origin))),
      ]);
    }
  },
});
