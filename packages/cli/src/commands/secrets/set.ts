import { foldKey, quote } from "@confstack/core";
import { defineCommand, UsageError } from "../../command.js";
import { readInput, readValue } from "../../input.js";
import { count, print } from "../../terminal.js";
import { type Secrets, STORE_OPTIONS, secretsReader, storePath, updateStore } from "./store.js";

async function given(key: string | undefined, value: string | undefined): Promise<Secrets> {
  if (key === "") throw new UsageError("KEY cannot be empty.");
  if (key !== undefined && value === undefined && key.includes("=")) {
    throw new UsageError('Write KEY and VALUE as two arguments, with no "=".');
  }
  if (key !== undefined) return new Map([[foldKey(key), [key, value ?? (await readValue(key))]]]);
  if (process.stdin.isTTY) throw new UsageError("KEY is missing. Name one, or pipe in a JSON object.");
  return (await secretsReader())("stdin", await readInput());
}

export const set = defineCommand({
  summary: "Save one secret, or all those of a JSON object",
  operands: ["[KEY]", "[VALUE]"],
  options: STORE_OPTIONS,
  takesSecrets: true,
  details: [
    "With no VALUE, it is read from stdin, which keeps it out of the shell's history.",
    "With no KEY either, stdin is a JSON object that is merged into the store.",
  ].join("\n"),
  async run({ options, operands: [key, value] }) {
    const file = await storePath(options);
    const added = await given(key, value);
    await updateStore(file, (secrets) => {
      for (const [folded, entry] of added) secrets.set(folded, entry);
      return added.size > 0;
    });
    print([`Saved ${key === undefined ? count(added.size, "secret") : quote(key)}.`]);
  },
});
