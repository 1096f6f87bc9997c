import type { VariableOptions } from "@confstack/env-vars";
import type { FileOptions } from "@confstack/file";

/** Options of `addDotenvFile` and `addDotenvFiles`. */
export interface DotenvOptions extends FileOptions, VariableOptions {
  /** Replaces `${NAME}`, `${NAME:-x}`, `${NAME-x}`, `${NAME:+x}`, `$NAME` and `\$` outside single quotes. Default: false. */
  readonly expand?: boolean;
  /** What a name does that one file repeats with another value. Default: `"error"`. */
  readonly repeats?: "error" | "last";
  /** The real variables. A reference finds them before any line. Default: `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Says which names hold secrets, beside those that look it. They are masked, and so is what is built from them. */
  readonly isSecret?: (name: string, text?: string) => boolean;
  /** Says which names the app reads. Another line is left out, and is no error, if it cannot be expanded. Default: all. */
  readonly isNeeded?: (name: string) => boolean;
  /** Opens an encrypted value that a reference needs. Without it, such a reference is an error. */
  readonly decrypt?: (name: string, text: string) => string;
}
