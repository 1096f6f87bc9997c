// What the encrypted file says without a key: where each value stands, and whether it was encrypted.
import {
  ConfigurationBuilder,
  ConfigurationError,
  type ConfigurationRoot,
  type ConfigurationSection,
  foldKey,
  joinKey,
  type Location,
  printable,
} from "@confstack/core";
import { addText } from "@confstack/file";
import { addJsonText } from "@confstack/json";
import { addYamlText } from "@confstack/yaml";
import { readDotenv } from "./dotenv.js";
import type { Format } from "./options.js";

/** The encrypted file, as it was at one read. */
export interface EncryptedFile {
  readonly name: string;
  readonly path: string;
  readonly format: Format;
  readonly text: string;
  readonly maxKeys: number;
}

/** Takes keys as the decrypted data has them, in any letter case. */
export interface Outline {
  isSecret(key: string): boolean;
  locate(key: string): Location | undefined;
  /** The first key whose value, as it stands in the file, passes the test. */
  find(test: (value: string) => boolean): string | undefined;
}

const isEncrypted = (value = "") => value.startsWith("ENC[");
// SOPS stores a comment in a YAML list as one more item.
const isComment = (value = "") => isEncrypted(value) && value.endsWith(",type:comment]");

function parse({ name, path, format, text, maxKeys }: EncryptedFile): ConfigurationRoot {
  const builder = new ConfigurationBuilder();
  const options = { name: path, maxKeys, maxBytes: Infinity };
  if (format === "yaml") addYamlText(builder, text, options);
  else if (format === "json") addJsonText(builder, text, options);
  else addText(builder, text, readDotenv, options);
  try {
    return builder.build();
  } catch (error) {
    if (!(error instanceof ConfigurationError)) throw error;
    // There is no choice of documents here: as JSON, sops hands over the first and drops the others.
    const message = error.message.replace(/Pass \{ documents.*/, "Give each document a file of its own.");
    throw new ConfigurationError(error.code, message, { ...error, source: name });
  }
}

/** Throws for a file that is broken, or that SOPS has not encrypted. */
export function outlineOf(file: EncryptedFile): Outline {
  const written = parse(file);
  if (written.get(file.format === "dotenv" ? "sops_lastmodified" : "sops:lastmodified") === undefined) {
    const message = `${file.path} has no SOPS metadata. Encrypt it with "sops encrypt", or add it as a plain file.`;
    throw new ConfigurationError("INVALID_DATA", printable(message), { source: file.name });
  }

  const places = new Map<string, { key: string; section: ConfigurationSection }>();
  function visit(sections: readonly ConfigurationSection[], parent?: string): void {
    const kept = sections.filter(({ value }) => !isComment(value));
    for (const [index, section] of kept.entries()) {
      const key = joinKey(parent, kept.length < sections.length ? `${index}` : section.key);
      places.set(foldKey(key), { key, section });
      visit(section.getChildren(), key);
    }
  }
  visit(written.getChildren());

  const sectionAt = (key: string) => places.get(foldKey(key))?.section;
  return {
    // A key that is not known here came with an edit between our read and that of sops.
    isSecret: (key) => !sectionAt(key) || isEncrypted(sectionAt(key)?.value),
    locate(key) {
      const section = sectionAt(key);
      return section && written.providers[0]?.locate?.(section.path);
    },
    find: (test) => [...places.values()].find(({ section: { value } }) => value !== undefined && test(value))?.key,
  };
}
