import { ConfigurationError, quote } from "@confstack/core";
import { buffer } from "./builtins.js";
import { errorAt } from "./position.js";

/** Options of `decodeText`. */
export interface DecodeOptions {
  /** The file's path, for errors. */
  readonly file: string;
  /** The provider's name, for errors. Default: `file`. */
  readonly name?: string;
  /** Used when there is no byte order mark. Default: UTF-8, or UTF-16 if the first two characters show it. */
  readonly encoding?: string;
}

/** Text, with what it takes to write it back as it was. */
export interface DecodedText {
  readonly text: string;
  /** The standard name, such as `utf-8`, `utf-16le` or `windows-1252`. */
  readonly encoding: string;
  readonly hasBom: boolean;
}

const BYTE_ORDER_MARKS: readonly (readonly [string, ...number[]])[] = [
  ["utf-8", 0xef, 0xbb, 0xbf],
  ["utf-32le", 0xff, 0xfe, 0, 0],
  ["utf-32be", 0, 0, 0xfe, 0xff],
  ["utf-16le", 0xff, 0xfe],
  ["utf-16be", 0xfe, 0xff],
];

// Two characters must show it, so that one stray NUL does not turn a whole file into other text.
function unmarkedEncoding([first, second, third, fourth]: Uint8Array): string {
  if (first && second === 0 && third && fourth === 0) return "utf-16le";
  return first === 0 && second && third === 0 && fourth ? "utf-16be" : "utf-8";
}

// TextDecoder has no UTF-32, which .NET and PowerShell can write.
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean, fatal: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const utf16 = Buffer.allocUnsafe(bytes.length + 2);
  let length = 0;
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const point = offset + 4 <= bytes.length ? view.getUint32(offset, littleEndian) : Infinity;
    const valid = point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);
    if (!valid && fatal) throw new RangeError("invalid UTF-32");
    if (valid && point > 0xffff) length += utf16.write(String.fromCodePoint(point), length, "utf16le");
    else length = utf16.writeUInt16LE(valid ? point : 0xfffd, length);
  }
  return utf16.toString("utf16le", 0, length);
}

/** Node keeps a text of more than a megabyte outside the heap, but only if it is made from Latin-1 or UTF-16. */
const LARGE_BYTES = 2 ** 20;

function outsideHeap(text: string): string {
  if (text.length <= LARGE_BYTES) return text;
  const encoding = /[^\0-\xff]/.test(text) ? "utf16le" : "latin1";
  return Buffer.from(text, encoding).toString(encoding);
}

function decode(bytes: Uint8Array, encoding: string, fatal: boolean): string {
  // Several times faster than TextDecoder.
  if (encoding === "utf-8" && buffer.isUtf8(bytes)) {
    const view = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    return bytes.length > LARGE_BYTES && buffer.isAscii(bytes) ? view.toString("latin1") : outsideHeap(view.toString());
  }
  if (encoding.startsWith("utf-32")) return decodeUtf32(bytes, encoding === "utf-32le", fatal);
  const decoder = new TextDecoder(encoding, { fatal, ignoreBOM: true });
  // Unless it is streaming, Node 20 reads windows-1252 as Latin-1, and loses the euro sign and curly quotes.
  return outsideHeap(decoder.decode(bytes, { stream: true }) + decoder.decode());
}

function standardName(label: string, file: string, source: string): string {
  try {
    return new TextDecoder(label.replace(/^utf16/i, "utf-16")).encoding;
  } catch {
    const message = `${file}: the encoding ${quote(label)} is not known. Use a name such as "utf-8" or "windows-1252".`;
    throw new ConfigurationError("INVALID_ENCODING", message, { source });
  }
}

/** Decodes a file's bytes. Bytes that are not valid in the encoding are an `INVALID_ENCODING` error with their line. */
export function decodeText(bytes: Uint8Array, { file, name = file, encoding: label }: DecodeOptions): DecodedText {
  const [marked, ...mark] = BYTE_ORDER_MARKS.find(([, ...bom]) => bom.every((byte, at) => bytes[at] === byte)) ?? [];
  const encoding = marked ?? (label === undefined ? unmarkedEncoding(bytes) : standardName(label, file, name));
  const body = bytes.subarray(mark.length);
  try {
    return { text: decode(body, encoding, true), encoding, hasBom: marked !== undefined };
  } catch {
    const text = decode(body, encoding, false);
    const reason =
      `the text is not valid ${encoding.toUpperCase()}. Save the file as UTF-8, ` +
      'or name its encoding with the encoding option, such as "windows-1252".';
    throw errorAt({ name, file, text }, Math.max(0, text.indexOf("\ufffd")), "INVALID_ENCODING", reason);
  }
}
