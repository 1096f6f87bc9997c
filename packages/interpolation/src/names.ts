import { type ConfigurationSnapshot, foldKey } from "@confstack/core";

/**
 * The key that a name in the value of `from` stands for: the key of that name, or else the one that a layer set under
 * that name, as the variable DB__HOST sets DB:HOST.
 */
export function keyNamed(merged: ConfigurationSnapshot, name: string, from: string): string {
  if (merged.getSection(name).getNode()?.value !== undefined) return name;
  const key = merged.keyWrittenAs(name) ?? name;
  if (foldKey(key) !== foldKey(from)) return key;
  // With mapKey, "smtp:host": "${SMTP_HOST:-localhost}" finds itself even when no such variable is set.
  const isSet = merged
    .explain(key)
    .overridden.some(({ location, writtenAs }) => foldKey(location?.variable ?? writtenAs ?? "") === foldKey(name));
  return isSet ? key : name;
}
