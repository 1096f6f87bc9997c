import { type ConfigurationSnapshot, foldKey, MASK } from "@confstack/core";
import { display } from "./selection.js";
import { paint } from "./terminal.js";

export interface Change {
  readonly key: string;
  readonly change: "added" | "removed" | "changed";
  readonly before?: string;
  readonly after?: string;
}

function valueAt(config: ConfigurationSnapshot, key: string): string | undefined {
  const node = config.getSection(key).getNode();
  // Text that holds a list or a section is compared by what it holds.
  return (node?.isOpened ? undefined : node?.value) ?? (node?.isList && !node.children().length ? "[]" : undefined);
}

/** How the given keys differ. A key that is a secret on either side is masked on both, as the two may be alike. */
export function changesBetween(
  first: ConfigurationSnapshot,
  second: ConfigurationSnapshot,
  keys: readonly string[],
  { reveal, isSecret }: { readonly reveal?: boolean; isSecret?(key: string): boolean },
): Change[] {
  return [...new Map(keys.map((key) => [foldKey(key), key])).values()].flatMap((key) => {
    const values = [valueAt(first, key), valueAt(second, key)];
    if (values[0] === values[1]) return [];
    const masked = !reveal && (first.isSecret(key) || second.isSecret(key) || isSecret?.(key));
    const [before, after] = values.map((value) => (masked && value !== undefined ? MASK : value));
    return { key, change: before === undefined ? "added" : after === undefined ? "removed" : "changed", before, after };
  });
}

export function describeChange({ key, change, before, after }: Change): string {
  if (change === "added") return `${paint("green", `+ ${key}`)} = ${display(after)}`;
  if (change === "removed") return `${paint("red", `- ${key}`)} = ${display(before)}`;
  return `${paint("yellow", `~ ${key}`)} = ${display(before)} ${paint("dim", "->")} ${display(after)}`;
}
