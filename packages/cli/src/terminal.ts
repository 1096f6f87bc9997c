import { printable } from "@confstack/core";

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

/** Makes text safe for a terminal, and colours it if the stream is one. */
export function paint(style: keyof typeof STYLES, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  const coloured = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return coloured ? `\x1b[${STYLES[style]}m${printable(text)}\x1b[0m` : printable(text);
}

/** Writes to the real stdout, even after `reserveStdout`. */
export const write = process.stdout.write.bind(process.stdout);

/** Sends what an app's module logs to stderr. On stdout it would be parsed as the result, or run by `eval`. */
export function reserveStdout(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}

/** Writes lines that are already safe for a terminal. */
export function print(lines: readonly string[]): void {
  if (lines.length) write(`${lines.join("\n")}\n`);
}

/** What JSON.stringify leaves unescaped, printable writes as \uXXXX, which is still JSON. */
export const jsonLines = (value: unknown) => JSON.stringify(value, null, 2).split("\n").map(printable);

export const printJson = (value: unknown) => print(jsonLines(value));

/** Writes to stderr, so that stdout holds only the result. */
export function tell(label: "error" | "rejected" | "warning" | "note" | "unchecked", message: string): void {
  const style = label === "note" || label === "unchecked" ? "cyan" : label === "warning" ? "yellow" : "red";
  const text = message.split("\n").map(printable).join("\n  ");
  process.stderr.write(`${paint(style, `${label}:`, process.stderr)} ${text}\n`);
}

export const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? "" : "s"}`;

/** Ends the process once all output is written, whatever an app's module has left open. */
export function exit(status: number): void {
  write("", (error) => error || process.stderr.write("", () => process.exit(status)));
}
