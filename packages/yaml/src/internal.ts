import { type Event, parseEvents } from "js-yaml";
import { parseWithAlignedBrackets } from "./brackets.js";

/** The parser's events for text that `addYamlText` accepts. The command edits a file at their offsets. */
export function eventsOf(text: string): Event[] {
  return parseWithAlignedBrackets(text, (source) => parseEvents(source, {}));
}
