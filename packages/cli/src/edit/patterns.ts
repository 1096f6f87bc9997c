import { foldKey } from "@confstack/core";

/** Whether a key, or a section above it, matches. `*` stays within a segment, and `**` is any number of segments. */
export function matcher(pattern: string): (key: string) => boolean {
  const segments = foldKey(pattern)
    .split(":")
    .map((segment) =>
      segment === "**" ? "(?:[^:]*:)*" : `${segment.replace(/[$()+.?[\\\]^{|}]/g, "\\$&").replace(/\*+/g, "[^:]*")}:`,
    );
  const expression = new RegExp(`^${segments.join("")}`);
  return (key) => expression.test(`${foldKey(key)}:`);
}
