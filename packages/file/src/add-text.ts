import type { ConfigurationBuilder } from "@confstack/core";
import { type FileFormat, parseDocument } from "./format.js";
import { checkAmounts, checkSize, DEFAULT_MAX_BYTES, defaultMaxKeysFor } from "./limits.js";
import { loaderOf } from "./loader.js";
import { locatorFor } from "./locator.js";
import type { Document } from "./position.js";

/** Options of every `add…Text`. */
export interface TextOptions {
  /** Stands in for a file name in errors and in `explain`. */
  readonly name?: string;
  /** Masks all of the text's values in diagnostics. Default: false. */
  readonly secret?: boolean;
  /** The largest text to accept, as UTF-8. Default: 32 MiB. */
  readonly maxBytes?: number;
  /** The most keys to accept, sections and list items included. Default: 250,000; fewer past 16 MiB of text. */
  readonly maxKeys?: number;
}

function toDocument(text: string, options: TextOptions): Document {
  const { name = "text", maxBytes = DEFAULT_MAX_BYTES, maxKeys = defaultMaxKeysFor(text) } = options;
  checkAmounts({ maxKeys });
  checkSize(name, Buffer.byteLength(text), maxBytes);
  return { name, file: name, text: text.replace(/^\ufeff/, ""), maxKeys };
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
      const load = loaderOf(() => parseDocument(document, format));
      const { name, maxKeys } = document;
      return { name, secret: options.secret, maxKeys, load, locate: locatorFor(document, format) };
    },
  });
}
