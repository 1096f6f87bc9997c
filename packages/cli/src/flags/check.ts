import { BindingError, type BindingIssue } from "@confstack/binder";
import { errorField, foldKey } from "@confstack/core";
import type { App } from "../load.js";
import type { Problem } from "../problems.js";
import { flagsOf, isFlagKey } from "./definition.js";

/** Binds the settings as they stand now, and throws one error for all that is wrong with them and with the flags. */
export function bindWithFlags({ definition, inspection }: App): void {
  const issues = flagsOf(definition)?.["~flags"].check(inspection.config).issues ?? [];
  try {
    inspection.bind();
  } catch (error) {
    if (!issues.length || errorField(error, "name") !== "BindingError") throw error;
    issues.unshift(...(errorField(error, "issues") as BindingIssue[]));
  }
  if (issues.length) throw new BindingError(issues);
}

/** Adds the flags' warnings to those about unread keys, of which it drops the ones that the flags read or explain. */
export function withFlagWarnings({ definition, inspection }: App, unread: readonly Problem[]): Problem[] {
  const warnings = flagsOf(definition)?.["~flags"].check(inspection.config).warnings ?? [];
  const isExplained = (key: string) => warnings.some((warning) => foldKey(warning.key ?? "") === foldKey(key));
  return [...unread.filter(({ key = "" }) => !isFlagKey(definition, key) && !isExplained(key)), ...warnings];
}
