import { ConfigurationError, MASK, printable, quote } from "@confstack/core";
import { defineCommand } from "../command.js";
import { LOAD_OPTIONS, load, REVEAL } from "../load.js";
import { tell } from "../terminal.js";

export const get = defineCommand({
  summary: "Print one value",
  operands: ["KEY"],
  options: { ...REVEAL, ...LOAD_OPTIONS },
  takesOverrides: true,
  details: "A pipe gets the exact value. A terminal gets control characters escaped.",
  async run(invocation) {
    const [key = ""] = invocation.operands;
    const config = await load(invocation);
    if (config.get(key) === undefined && config.getSection(key).getChildren().length) {
      throw new ConfigurationError("MISSING_KEY", `Key ${quote(key)} is a section. "confstack show" prints its keys.`);
    }
    let value = config.getRequired(key);
    if (config.isSecret(key) && !invocation.options.reveal) {
      value = MASK;
      tell("note", `${quote(key)} is a secret. Add --reveal to print it.`);
    }
    process.stdout.write(`${process.stdout.isTTY ? printable(value) : value}\n`);
  },
});
