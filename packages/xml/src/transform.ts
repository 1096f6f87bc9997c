import type { ParseContext } from "@confstack/file";
import type { Element } from "./tree.js";

/** Refuses an element with an attribute of Microsoft's XML-Document-Transform. Its prefix is `xdt` only by custom. */
export function refuseTransform({ attributes }: Element, context: ParseContext): void {
  const found = attributes.find(({ name }) => /^xdt:|:(?:Transform|Locator)$/.test(name));
  if (!found) return;
  const reason =
    "this file is a transform (xdt:), such as Web.Release.config: it holds edits to another file, not settings. " +
    "Add the file that publishing makes from the two, or remove the xdt: attributes and add this one as a later layer.";
  context.fail(found.offset, reason);
}
