import { ConfigurationError, foldKey, printable, quote } from "@confstack/core";
import type { Keyring } from "@confstack/encryption";
import { type Invocation, type Options, UsageError } from "../command.js";
import { DEFINITION_OPTIONS, definitionFilesIn, findDefinition, NO_DEFINITION } from "../definition.js";
import { formatOf, splitFormat } from "../formats.js";
import { KEY_FILE } from "../load.js";
import { findPath, paths, projectFolder } from "../paths.js";
import { count, print } from "../terminal.js";
import { dotenvFileEditor } from "./dotenv-file.js";
import { encodeText } from "./encode.js";
import type { Job, Replacement, Slot } from "./file-editor.js";
import { matcher } from "./patterns.js";
import type { Content } from "./scalar.js";
import { treeFileEditor } from "./tree-file.js";
import { updateFile } from "./update-file.js";

export const EDIT_OPTIONS = {
  ...KEY_FILE,
  encoding: { value: "NAME", help: "For a file in a code page, such as windows-1252" },
  prefix: { value: "TEXT", help: "The prefix that the app removes from .env names" },
  ...DEFINITION_OPTIONS,
  ...NO_DEFINITION,
} as const satisfies Options;

export interface Editing {
  readonly verb: string;
  /** Whether a definition has a say even in a JSON or YAML file. */
  readonly needsDefinition?: boolean;
  /** Narrows the values that the patterns match. */
  choose?(slots: readonly Slot[], job: Job): readonly Slot[];
  /** A value's new content, or `undefined` to leave it. */
  edit(keyring: Keyring, slot: Slot): Content | undefined;
}

function matching(slots: readonly Slot[], patterns: readonly string[], name: string): readonly Slot[] {
  const matchers = patterns
    .map(matcher)
    .map((matches) => (slot: Slot) => matches(slot.key) || slot.aliases?.some(matches));
  const unmatched = patterns.filter((_, index) => !slots.some((slot) => matchers[index]?.(slot)));
  if (unmatched.length) {
    throw new ConfigurationError(
      "MISSING_KEY",
      `${printable(name)}: no value matches ${unmatched.map(quote).join(" or ")}.`,
    );
  }
  return patterns.length ? slots.filter((slot) => matchers.some((matches) => matches(slot))) : slots;
}

function splice(text: string, replacements: readonly Replacement[]): string {
  let at = 0;
  const pieces = replacements
    .toSorted((a, b) => a.start - b.start)
    .map((replacement) => {
      const piece = text.slice(at, replacement.start) + replacement.text;
      at = replacement.end;
      return piece;
    });
  return pieces.join("") + text.slice(at);
}

/** Lines that agree must still agree once they are encrypted, or they would count as a conflict. */
function repeatable(keyring: Keyring): Keyring {
  const sealed = new Map<string, string>();
  return {
    decrypt: keyring.decrypt,
    encrypt(key, value, options) {
      const identity = JSON.stringify([foldKey(key), value]);
      if (!sealed.has(identity)) sealed.set(identity, keyring.encrypt(key, value, options));
      return sealed.get(identity) as string;
    },
  };
}

/** Replaces values in the text of a file, all or none, and touches nothing around them. */
export async function editValues({ options, operands }: Invocation<typeof EDIT_OPTIONS>, editing: Editing) {
  const [argument = "", ...patterns] = operands;
  const [named, name] = splitFormat(argument);
  const format = named ?? formatOf(name);
  if (format !== "json" && format !== "yaml" && format !== "env") {
    throw new UsageError("Only JSON and YAML files, and .env files, can be edited.");
  }
  const { encoding, "key-file": keyFile } = options;
  const file = findPath(name, projectFolder(options.dir));
  const keyring = repeatable((await import("@confstack/encryption")).createKeyring({ keyFile }));
  const { decodeText } = await import("@confstack/file");

  const dir = options.dir ?? (definitionFilesIn(paths.dirname(file)).length ? paths.dirname(file) : undefined);
  const definition =
    format === "env" || editing.needsDefinition ? await findDefinition({ ...options, dir }) : undefined;
  const job: Job = { name, file, encoding, prefix: definition?.envPrefix ?? options.prefix, definition };
  const open = await (format === "env" ? dotenvFileEditor(job) : treeFileEditor(format, job));

  const changed = new Map<Slot, string>();
  await updateFile(file, (bytes = new Uint8Array()) => {
    const { slots, verify } = open(bytes, (each) => decodeText(each, { file, encoding }).text);
    const matched = matching(slots, patterns, name);
    const replacements: Replacement[] = [];
    const errors: Error[] = [];
    for (const slot of editing.choose?.(matched, job) ?? matched) {
      try {
        const content = editing.edit(keyring, slot);
        if (!content) continue;
        replacements.push(slot.replace(content));
        changed.set(slot, content.value);
      } catch (error) {
        if (!(error instanceof ConfigurationError) || error.key === undefined) throw error;
        errors.push(new ConfigurationError(error.code, `${slot.origin()}: ${error.message}`, { key: slot.key }));
      }
    }
    if (errors.length) throw new Error(`${name} was not changed.`, { cause: errors });
    if (!replacements.length) return undefined;

    const decoded = decodeText(bytes, { file, encoding });
    const edited = encodeText({ ...decoded, text: splice(decoded.text, replacements) }, name);
    verify(edited, changed);
    return edited;
  });
  print([printable(`${editing.verb} ${count(changed.size, "value")} in ${name}.`)]);
}
