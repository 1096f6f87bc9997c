import { printable, reasonOf } from "@confstack/core";
import type { BindFlagsOptions, FlagWarning } from "./types.js";

/** A filter's errors may differ for every user, and must fill neither the log nor the memory. */
const MAX_REPORTS = 100;

export interface Warnings {
  /** Tells of those that the configuration did not have before. */
  update(warnings: readonly FlagWarning[]): void;
  /** Tells, once, of trouble during an evaluation. */
  report(code: string, message: string): void;
}

const print = ({ message }: Pick<FlagWarning, "message">) => console.warn(`confstack: ${message}`);

// An edit elsewhere in the file may move a warning to another line.
const identityOf = ({ code, key, location }: FlagWarning) => `${code} ${key} ${location?.file}`;

export function createWarnings(onWarning: BindFlagsOptions["onWarning"] = print): Warnings {
  let standing = new Set<string>();
  const reported = new Set<string>();

  function tell(warning: FlagWarning): void {
    try {
      onWarning(warning);
    } catch (error) {
      print({ message: `onWarning failed: ${printable(reasonOf(error))}` });
    }
  }

  return {
    update(warnings) {
      const known = standing;
      standing = new Set(warnings.map(identityOf));
      for (const warning of warnings) if (!known.has(identityOf(warning))) tell(warning);
    },
    report(code, message) {
      if (reported.has(message) || reported.size >= MAX_REPORTS) return;
      reported.add(message);
      tell({ code, message });
    },
  };
}
