import {
  ConfigurationBuilder,
  ConfigurationError,
  type ConfigurationSnapshot,
  describeOrigin,
  foldKey,
  printable,
  quote,
} from "@confstack/core";
import type { Keyring } from "@confstack/encryption";
import { type Invocation, type Options, UsageError } from "../command.js";
import { FORMATS, formatOf, splitFormat } from "../formats.js";
import { findPath } from "../paths.js";
import { valuesIn } from "../selection.js";
import { count, print } from "../terminal.js";
import { encodeText } from "./encode.js";
import { jsonScalars } from "./json-scalars.js";
import { matcher } from "./patterns.js";
import type { Content, Scalar } from "./scalar.js";
import { updateFile } from "./update-file.js";
import { yamlScalars } from "./yaml-scalars.js";

export const EDIT_OPTIONS = {
  "key-file": { value: "FILE", help: "Encryption keys (default: CONFSTACK_KEYS)" },
  encoding: { value: "NAME", help: "For a file in a code page, such as windows-1252" },
} as const satisfies Options;

/** A value's new content, or `undefined` to leave it. */
type Edit = (keyring: Keyring, old: Content & { readonly key: string }) => Content | undefined;

const SHARED = "A value that is encrypted opens under one key only, so write it out under each.";

function matching(config: ConfigurationSnapshot, patterns: readonly string[], name: string): [string, string][] {
  const values = valuesIn([config]);
  const matchers = patterns.map(matcher);
  const unmatched = patterns.filter((_, index) => !values.some(([key]) => matchers[index]?.(key)));
  if (unmatched.length) {
    throw new ConfigurationError(
      "MISSING_KEY",
      `${printable(name)}: no value matches ${unmatched.map(quote).join(" or ")}.`,
    );
  }
  return patterns.length ? values.filter(([key]) => matchers.some((matches) => matches(key))) : values;
}

function splice(text: string, edits: readonly (readonly [Scalar, Content])[]): string {
  let at = 0;
  const pieces = edits
    .toSorted(([a], [b]) => a.start - b.start)
    .map(([scalar, content]) => {
      const piece = text.slice(at, scalar.start) + scalar.write(content);
      at = scalar.end;
      return piece;
    });
  return pieces.join("") + text.slice(at);
}

/** Reads the edited file as an app would, and returns a key that does not have the value that it should. */
function strayChange(before: ConfigurationSnapshot, after: ConfigurationSnapshot, wanted: Map<string, string>) {
  const keys = [...before.entries(), ...after.entries()].map(([key]) => key);
  return keys.find((key) => after.get(key) !== (wanted.get(foldKey(key)) ?? before.get(key)));
}

/** Replaces values in the text of a JSON or YAML file, all or none, and touches nothing around them. */
export async function editValues({ options, operands }: Invocation<typeof EDIT_OPTIONS>, verb: string, edit: Edit) {
  const [argument = "", ...patterns] = operands;
  const [named, name] = splitFormat(argument);
  const format = named ?? formatOf(name);
  if (format !== "json" && format !== "yaml") throw new UsageError("Only JSON and YAML files can be edited.");
  const { encoding, "key-file": keyFile } = options;
  const file = findPath(name, ".");
  const keyring = (await import("@confstack/encryption")).createKeyring({ keyFile });
  const { decodeText } = await import("@confstack/file");
  const addFile = await FORMATS[format]();
  const findScalars = await (format === "json" ? jsonScalars() : yamlScalars());

  function read(bytes: Uint8Array): ConfigurationSnapshot {
    const builder = new ConfigurationBuilder();
    addFile(builder, name, { encoding, fileProvider: { read: () => bytes } });
    return builder.build();
  }

  const wanted = new Map<string, string>();
  await updateFile(file, (bytes = new Uint8Array()) => {
    const before = read(bytes);
    const at = (key: string, code: string, problem: string) =>
      new ConfigurationError(code, `${describeOrigin(before.explain(key))}: ${problem}`, { key });
    const decoded = decodeText(bytes, { file, encoding });
    const scalars = new Map(findScalars(decoded.text).map((scalar) => [foldKey(scalar.key), scalar]));
    const edits: [Scalar, Content][] = [];
    const errors: Error[] = [];
    for (const [key, value] of matching(before, patterns, name)) {
      const scalar = scalars.get(foldKey(key));
      try {
        const content = edit(keyring, { key, value, bare: !!scalar?.bare });
        if (!content) continue;
        wanted.set(foldKey(key), content.value);
        if (scalar) edits.push([scalar, content]);
        else
          errors.push(at(key, "CANNOT_EDIT", `key ${quote(key)} has a YAML tag, or comes through an alias. ${SHARED}`));
      } catch (error) {
        if (!(error instanceof ConfigurationError) || error.key === undefined) throw error;
        errors.push(at(key, error.code, error.message));
      }
    }
    if (errors.length) throw new Error(`${name} was not changed.`, { cause: errors });
    if (!edits.length) return undefined;

    const edited = encodeText({ ...decoded, text: splice(decoded.text, edits) }, name);
    const stray = strayChange(before, read(edited), wanted);
    if (stray === undefined) return edited;
    const problem = wanted.has(foldKey(stray))
      ? "cannot be written back in its present style. Put its value in double quotes."
      : `shares its value through an alias. ${SHARED}`;
    throw at(stray, "CANNOT_EDIT", `key ${quote(stray)} ${problem}`);
  });
  print([printable(`${verb} ${count(wanted.size, "value")} in ${name}.`)]);
}
