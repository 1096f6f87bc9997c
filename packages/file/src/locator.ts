import { foldKey, type Location } from "@confstack/core";
import { type FileFormat, parseDocument } from "./format.js";
import { type Document, indexLines } from "./position.js";

/** The core refuses a key at its 129th segment, and asks for it by that much of it. */
const SEGMENTS_ASKED_FOR = 129;
/** A long key is folded in pieces of this many characters, to spare the heap. */
const PIECE = 65_536;

function askedPartOf(key: string): string {
  let end = -1;
  for (let segment = 0; segment < SEGMENTS_ASKED_FOR; segment++) {
    end = key.indexOf(":", end + 1);
    if (end < 0) return key;
  }
  return key.slice(0, end);
}

/** A 53-bit hash of a key in any letter case. Full keys repeat their sections' names, and are too much to keep. */
function hashOf(fullKey: string): number {
  const key = askedPartOf(fullKey);
  let low = key.length;
  let high = 0;
  for (let start = 0; start < key.length; start += PIECE) {
    const folded = foldKey(key.slice(start, start + PIECE));
    for (let index = 0; index < folded.length; index++) {
      const code = folded.charCodeAt(index);
      low = Math.imul(low ^ code, 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high ^ code, 0x5bd1e995) + low;
      high ^= high >>> 13;
    }
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

function indexKeys(document: Document, format: FileFormat<unknown>): ReadonlyMap<number, number> {
  const offsets = new Map<number, number>();
  // Many keys under one huge section name would take quadratic time. The rest of such a file goes without lines.
  let budget = 2 ** 25 + 4 * document.text.length;
  try {
    parseDocument(document, format, (key, offset) => {
      budget -= key.length;
      if (budget < 0) throw new RangeError("The keys are too long to index.");
      offsets.set(hashOf(key), offset);
    });
  } catch (error) {
    if (budget >= 0) throw error;
  }
  return offsets;
}

/** Finds lines by parsing again, so that a load pays nothing for locations that nobody asks for. */
export function locatorFor(document: Document, format: FileFormat<unknown>): (key: string) => Location | undefined {
  let offsets: ReadonlyMap<number, number> | undefined;
  const positionOf = indexLines(document.text);
  return (key) => {
    offsets ??= indexKeys(document, format);
    const offset = offsets.get(hashOf(key));
    return offset === undefined ? undefined : { file: document.file, ...positionOf(offset) };
  };
}
