// YAML 1.2 wants a closing ] or } further right than its key. People line the two up, and most parsers let them.
// Ours does not, so it is shown those lines with one more space, and its offsets are moved back.
import { EVENT_ID, type Event, YAMLException } from "js-yaml";

type Parse = (text: string) => Event[];

export const LEADING_BRACKET = /^ *[\]}]/gm;
const OFFSETS = ["start", "valueStart", "valueEnd", "anchorStart", "anchorEnd", "tagStart", "tagEnd"] as const;

/** How many of the sorted offsets are below the limit. */
function countBelow(offsets: readonly number[], limit: number): number {
  let [low, high] = [0, offsets.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((offsets[middle] as number) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

function parseIndented(text: string, brackets: readonly number[], parse: Parse): Event[] {
  const spaces = brackets.map((offset, index) => offset + index);
  const original = (offset: number) => offset - countBelow(spaces, offset);
  try {
    const events = parse([0, ...brackets].map((from, index) => text.slice(from, brackets[index])).join(" "));
    for (const event of events as Partial<Record<(typeof OFFSETS)[number], number>>[]) {
      for (const field of OFFSETS) if (event[field] !== undefined) event[field] = original(event[field]);
    }
    return events;
  } catch (error) {
    if (error instanceof YAMLException && error.mark) error.mark.position = original(error.mark.position);
    throw error;
  }
}

/** Parses the text, letting a closing bracket stand in its key's column. */
export function parseWithAlignedBrackets(text: string, parse: Parse): Event[] {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof YAMLException) || !/[\]}]/.test(text.charAt(error.mark?.position ?? -1))) throw error;
  }
  const brackets = Array.from(text.matchAll(LEADING_BRACKET), (match) => match.index + match[0].length - 1);
  const events = parseIndented(text, brackets, parse);
  // A bracket inside a scalar is only text, and must stay where it was.
  const isText = new Uint8Array(brackets.length);
  for (const event of events) {
    if (event.type !== EVENT_ID.SCALAR) continue;
    isText.fill(1, countBelow(brackets, event.valueStart), countBelow(brackets, event.valueEnd));
  }
  const closers = brackets.filter((_, index) => !isText[index]);
  return closers.length === brackets.length ? events : parseIndented(text, closers, parse);
}
