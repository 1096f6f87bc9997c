import {
  ConfigurationBuilder,
  ConfigurationError,
  type ConfigurationSnapshot,
  describeOrigin,
  foldKey,
  quote,
} from "@confstack/core";
import { FORMATS } from "../formats.js";
import { valuesIn } from "../selection.js";
import type { FileEditor, Job, Slot } from "./file-editor.js";
import { jsonScalars } from "./json-scalars.js";
import { yamlScalars } from "./yaml-scalars.js";

const SHARED = "A value that is encrypted opens under one key only, so write it out under each.";

/** Reads the edited file as an app would, and returns a key that does not have the value that it should. */
function strayChange(before: ConfigurationSnapshot, after: ConfigurationSnapshot, wanted: Map<string, string>) {
  const keys = [...before.entries(), ...after.entries()].map(([key]) => key);
  return keys.find((key) => after.get(key) !== (wanted.get(foldKey(key)) ?? before.get(key)));
}

/** Edits JSON or YAML. */
export async function treeFileEditor(format: "json" | "yaml", { name, encoding }: Job): Promise<FileEditor> {
  const addFile = await FORMATS[format]();
  const findScalars = await (format === "json" ? jsonScalars() : yamlScalars());

  function read(bytes: Uint8Array): ConfigurationSnapshot {
    const builder = new ConfigurationBuilder();
    addFile(builder, name, { encoding, fileProvider: { read: () => bytes } });
    return builder.build();
  }

  return (bytes, decode) => {
    const before = read(bytes);
    const scalars = new Map(findScalars(decode(bytes)).map((scalar) => [foldKey(scalar.key), scalar]));
    const origin = (key: string) => describeOrigin(before.explain(key));
    const slots = valuesIn([before]).map(([key, value]): Slot => {
      const scalar = scalars.get(foldKey(key));
      return {
        key,
        value,
        bare: !!scalar?.bare,
        origin: () => origin(key),
        looksSecret: () => before.isSecret(key),
        replace(content) {
          if (scalar) return { start: scalar.start, end: scalar.end, text: scalar.write(content) };
          const message = `key ${quote(key)} has a YAML tag, or comes through an alias. ${SHARED}`;
          throw new ConfigurationError("CANNOT_EDIT", message, { key });
        },
      };
    });
    return {
      slots,
      verify(edited, changed) {
        const wanted = new Map(Array.from(changed, ([{ key }, value]) => [foldKey(key), value]));
        const key = strayChange(before, read(edited), wanted);
        if (key === undefined) return;
        const problem = wanted.has(foldKey(key))
          ? "cannot be written back in its present style. Put its value in double quotes."
          : `shares its value through an alias. ${SHARED}`;
        throw new ConfigurationError("CANNOT_EDIT", `${origin(key)}: key ${quote(key)} ${problem}`, { key });
      },
    };
  };
}
