import { defineCommand } from "../command.js";
import { EDIT_OPTIONS, editValues } from "../edit/values.js";

export const decrypt = defineCommand({
  summary: "Turn a file's encrypted values back into plain text",
  operands: ["FILE", "[PATTERN...]"],
  options: EDIT_OPTIONS,
  async run(invocation) {
    const { isEncrypted } = await import("@confstack/encryption");
    await editValues(invocation, {
      verb: "Decrypted",
      edit: (keyring, { key, value, aliases }) =>
        isEncrypted(value) ? keyring.decrypt(key, value, { aliases }) : undefined,
    });
  },
});
