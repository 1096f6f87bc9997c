// systemd, git, Python and the AWS tools each continue a value over lines in their own way, and the results differ.
// Read line by line, any of them would silently give wrong keys.
import type { Fail } from "./reader.js";

export interface WrittenLine {
  readonly line: string;
  readonly indent: number;
  /** All that follows the `=`, or `undefined` for a bare key. */
  readonly value: string | undefined;
}

/** Refuses a line that seems to belong to the key above it. */
export function refuseContinuation(above: WrittenLine, { line, indent, value }: WrittenLine, fail: Fail): void {
  if (above.value === undefined) return;
  const isIndented = indent > above.indent;

  // C:\temp\ ends in a backslash too, so the next line must also look like the rest of a value.
  const looksLikeRest =
    isIndented || line.startsWith("-") || (value === undefined && /(?:^|[\s,])\\$/.test(above.value));
  if (looksLikeRest && above.value.endsWith("\\") && !above.value.endsWith("\\\\")) {
    fail("a line continuation (a backslash at the end of the line above) is not supported. Put the value on one line.");
  }
  if (isIndented && /^(?:[;#]\s|$)/.test(above.value)) {
    fail(
      "indented lines under a key are not supported. Use a [section.key] of its own, or key[]= for a list. If this is a separate key, remove its indent.",
    );
  }
  // The = of `requests>=2` starts no value.
  if (isIndented && (value === undefined || /^[^=]*(?:[<>!~]=|==)/.test(line))) {
    fail(
      "a value that continues on an indented line is not supported. Put it on one line, or use key[]= for a list. If this is a separate key, remove its indent.",
    );
  }
  const openQuote = /^(?:"[^"]*|'[^']*)$/.test(above.value) ? above.value.charAt(0) : undefined;
  if (openQuote && (value === undefined || line.indexOf(openQuote) === line.length - 1)) {
    fail(
      "a quoted value of several lines is not supported. Close the quote on the line above, and write a line break as \\n.",
    );
  }
}
