import { MASK, printable, quote } from "@confstack/core";
import { defineCommand } from "../command.js";
import { LOAD_OPTIONS, load, REVEAL } from "../load.js";
import { keyOf, requiredValue } from "../selection.js";
import { tell, write } from "../terminal.js";

export const get = defineCommand({
  summary: "Print one value",
  operands: ["KEY"],
  options: { ...REVEAL, ...LOAD_OPTIONS },
  takesOverrides: true,
  details: "A pipe gets the exact value. A terminal gets control characters escaped.",
  async run(invocation) {
    const { config, app } = await load(invocation);
    const key = keyOf(invocation.operands[0] ?? "", app);
    let value = requiredValue(config, key);
    if (config.isSecret(key) && !invocation.options.reveal) {
      value = MASK;
      tell("note", `${quote(key)} is a secret. Add --reveal to print it.`);
    }
    write(`${process.stdout.isTTY ? printable(value) : value}\n`);
  },
});
