import { printable } from "@confstack/core";
import { UsageError } from "./command.js";

export const readInput = () => process.getBuiltinModule("node:stream/consumers").buffer(process.stdin);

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

/** A value from stdin, which keeps it out of the shell's history and the list of processes. */
export async function readValue(key: string): Promise<string> {
  if (process.stdin.isTTY) return prompt(key);
  const bytes = await readInput();
  // A command that failed earlier in the pipeline must not blank the secret.
  if (!bytes.length) throw new UsageError('VALUE is missing, and stdin is empty. For an empty value, pass "".');
  const { decodeText } = await import("@confstack/file");
  return decodeText(bytes, { file: "stdin" }).text.replace(/\r?\n$/, "");
}
