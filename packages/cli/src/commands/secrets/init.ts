import { ConfigurationError, printable } from "@confstack/core";
import { defineCommand } from "../../command.js";
import { encodeText } from "../../edit/encode.js";
import { updateFile } from "../../edit/update-file.js";
import { nearest, projectFolder } from "../../paths.js";
import { print } from "../../terminal.js";
import { STORE_OPTIONS } from "./store.js";

/** Sets the id by editing the text, so that the rest of the file stays as it was. */
async function writeId(file: string, id: string): Promise<void> {
  const { applyEdits, modify } = await import("jsonc-parser");
  const { decodeText, parseText } = await import("@confstack/file");
  const { parseJson } = await import("@confstack/json");
  await updateFile(file, (bytes = new Uint8Array()) => {
    const decoded = decodeText(bytes, { file });
    // A broken file is refused, not edited.
    parseText(decoded.text, parseJson, { name: file });
    const space = /^\s*\{(\s*)/.exec(decoded.text)?.[1] ?? "";
    // With no formatting options, jsonc-parser packs the new property against the one before it.
    const edits = modify(decoded.text, ["userSecretsId"], id, {}).map((edit) => ({
      ...edit,
      content: edit.content.replace(/^,/, `,${space}`),
    }));
    return encodeText({ ...decoded, text: applyEdits(decoded.text, edits) }, file);
  });
}

export const init = defineCommand({
  summary: "Give the project a user secrets id, in package.json",
  operands: [],
  options: { ...STORE_OPTIONS, id: { value: "ID", help: "The id to write (default: a random one)" } },
  async run({ options }) {
    const { findUserSecretsId, userSecretsPath } = await import("@confstack/user-secrets");
    const folder = projectFolder(options.dir);
    const manifest = nearest("package.json", folder);
    const existing = options.id === undefined ? findUserSecretsId(folder) : undefined;
    if (existing !== undefined) return void print([printable(`The user secrets id is already ${existing}.`)]);
    if (!manifest) {
      const message = `There is no package.json in ${folder} or above it. Create one, or pass --id to the other commands.`;
      throw new ConfigurationError("FILE_NOT_FOUND", printable(message));
    }
    const id = options.id ?? crypto.randomUUID();
    // Refuses an id that is no folder name.
    userSecretsPath(id);
    await writeId(manifest, id);
    print([printable(`Set the user secrets id in ${manifest} to ${id}.`)]);
  },
});
