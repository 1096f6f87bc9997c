import type { ConfigurationBuilder } from "@confstack/core";
import { type FileFormat, locatorFor, parseDocument } from "./format.js";
import { checkSize, DEFAULT_MAX_BYTES } from "./limits.js";
import type { Document } from "./position.js";

/** Options of every `add…Text`. */
export interface TextOptions {
  /** Stands in for a file name in errors and in `explain`. */
  readonly name?: string;
  /** Masks all of the text's values in diagnostics. Default: false. */
  readonly secret?: boolean;
  /** The largest text to accept, as UTF-8. Default: 32 MiB. */
  readonly maxBytes?: number;
}

function toDocument(text: string, { name = "text", maxBytes = DEFAULT_MAX_BYTES }: TextOptions): Document {
  checkSize(name, Buffer.byteLength(text), maxBytes);
  return { name, file: name, text: text.replace(/^\ufeff/, "") };
}

/** Parses text outside a builder, with the same limits and errors as a file. */
export function parseText<Data>(text: string, format: FileFormat<Data>, options: TextOptions = {}): Data {
  return parseDocument(toDocument(text, options), format);
}

/** Adds text in any format. A format's own `add…Text` is this call with its parse function. */
export function addText<Builder extends ConfigurationBuilder>(
  builder: Builder,
  text: string,
  format: FileFormat,
  options: TextOptions = {},
): Builder {
  return builder.add({
    build() {
      const document = toDocument(text, options);
      const load = () => parseDocument(document, format);
      return { name: document.name, secret: options.secret, load, locate: locatorFor(document, format) };
    },
  });
}
