import { ConfigurationError, printable } from "@confstack/core";
import type { FileOptions } from "@confstack/file";

/** Options of `addSopsFile`. */
export interface SopsOptions
  extends Pick<
    FileOptions,
    "optional" | "reloadOnChange" | "polling" | "quietPeriod" | "secret" | "maxBytes" | "maxKeys"
  > {
  /** Default: by the file's name. */
  readonly format?: "yaml" | "json" | "dotenv";
  /** The program's name or path, without arguments. Default: `sops`, from the PATH. */
  readonly command?: string;
  /** Variables for the program, over those of this process. `undefined` removes one. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** How long the program may take, in milliseconds. Default: 30,000. */
  readonly timeout?: number;
}

export type Format = NonNullable<SopsOptions["format"]>;

const MAX_TIMEOUT = 2 ** 31 - 1;

function refuse(problem: string): never {
  throw new ConfigurationError("INVALID_ARGUMENT", printable(`addSopsFile: ${problem}`));
}

export function checkOptions({ format, command, env, timeout }: SopsOptions): void {
  if (format !== undefined && !["yaml", "json", "dotenv"].includes(format)) {
    refuse('format must be "yaml", "json" or "dotenv".');
  }
  if (command !== undefined && (typeof command !== "string" || !command)) refuse("command must name a program.");
  if (env !== undefined && typeof env !== "object") refuse("env must be an object of variables.");
  if (timeout !== undefined && !(typeof timeout === "number" && timeout >= 1 && timeout <= MAX_TIMEOUT)) {
    refuse(`timeout must be a number of milliseconds from 1 to ${MAX_TIMEOUT}.`);
  }
}

/** The last part of the name that tells, as in `app.enc.yaml`, `app.json.enc` and `.env.production`. */
export function formatOf(path: string): Format {
  const parts = path.toLowerCase().split(/[\\/]/).at(-1)?.split(".") ?? [];
  for (const part of parts.slice(1).reverse()) {
    if (part === "yaml" || part === "yml") return "yaml";
    if (part === "json") return "json";
    if (part === "env") return "dotenv";
  }
  refuse(`the name ${path} does not tell its format. Pass format: "yaml", "json" or "dotenv".`);
}
