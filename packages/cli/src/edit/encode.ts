import { ConfigurationError, printable } from "@confstack/core";
import type { DecodedText } from "@confstack/file";

// Node decodes code pages but cannot encode them. For those of one byte a character, the decoder gives the table.
function inCodePage(text: string, encoding: string): Uint8Array | undefined {
  const table = new TextDecoder(encoding).decode(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    { stream: true },
  );
  const bytes = Array.from(text, (character) => table.indexOf(character));
  return table.length === 256 && !bytes.includes(-1) ? Uint8Array.from(bytes) : undefined;
}

function inUtf32(text: string, littleEndian: boolean): Uint8Array {
  const points = Array.from(text, (character) => character.codePointAt(0) as number);
  const view = new DataView(new ArrayBuffer(4 * points.length));
  for (const [index, point] of points.entries()) view.setUint32(4 * index, point, littleEndian);
  return new Uint8Array(view.buffer);
}

/** The reverse of `decodeText`. */
export function encodeText({ text, encoding, hasBom }: DecodedText, file: string): Uint8Array {
  const marked = hasBom ? `\ufeff${text}` : text;
  if (encoding === "utf-8") return Buffer.from(marked);
  if (encoding === "utf-16le") return Buffer.from(marked, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(marked, "utf16le").swap16();
  if (encoding.startsWith("utf-32")) return inUtf32(marked, encoding === "utf-32le");
  const bytes = inCodePage(text, encoding);
  if (bytes) return bytes;
  const message = `${file}: the new text cannot be written in ${encoding}. Save the file as UTF-8 first.`;
  throw new ConfigurationError("INVALID_ENCODING", printable(message));
}
