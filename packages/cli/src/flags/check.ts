import { BindingError, type BindingIssue } from "@confstack/binder";
import { errorField, foldKey } from "@confstack/core";
import type { App } from "../load.js";
import type { Problem } from "../problems.js";
import { flagsOf } from "./definition.js";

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
  const tools = flagsOf(definition)?.["~flags"];
  if (!tools) return [...unread];
  const { warnings } = tools.check(inspection.config);
  const variables = Object.keys(tools.declarations).map(tools.variableFor);
  const keys = ["FeatureManagement", "feature_management", ...variables, ...warnings.flatMap(({ key }) => key ?? [])];
  const known = new Set(keys.map(foldKey));
  return [...unread.filter(({ key = "" }) => !known.has(foldKey(key).replace(/:.*/s, ""))), ...warnings];
}
