import { foldKey, printable, quote } from "@confstack/core";
import { defineCommand, UsageError } from "../../command.js";
import { count, print } from "../../terminal.js";
import { type Secrets, STORE_OPTIONS, secretsReader, storePath, updateStore } from "./store.js";

const readInput = () => process.getBuiltinModule("node:stream/consumers").buffer(process.stdin);

/** Reads one line from the terminal without showing it. */
function prompt(key: string): Promise<string> {
  const lines = process.getBuiltinModule("node:readline").createInterface({ input: process.stdin, terminal: true });
  process.stderr.write(printable(`Value for ${key}: `));
  return new Promise<string>((resolve, reject) => {
    lines.once("line", resolve).once("close", () => reject(new Error("Nothing was saved.")));
  }).finally(() => {
    lines.close();
    process.stderr.write("\n");
  });
}

async function readValue(key: string): Promise<string> {
  if (process.stdin.isTTY) return prompt(key);
  const bytes = await readInput();
  // A command that failed earlier in the pipeline must not blank the secret.
  if (!bytes.length) throw new UsageError('VALUE is missing, and stdin is empty. For an empty value, pass "".');
  const { decodeText } = await import("@confstack/file");
  return decodeText(bytes, { file: "stdin" }).text.replace(/\r?\n$/, "");
}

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
