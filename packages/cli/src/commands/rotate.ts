import { defineCommand } from "../command.js";
import { EDIT_OPTIONS, editValues } from "../edit/values.js";

export const rotate = defineCommand({
  summary: "Encrypt a file's values again with the first key",
  operands: ["FILE"],
  options: EDIT_OPTIONS,
  details: "Example: CONFSTACK_KEYS=$NEW,$OLD confstack rotate appsettings.json",
  async run(invocation) {
    const { isEncrypted } = await import("@confstack/encryption");
    await editValues(invocation, {
      verb: "Rotated",
      edit(keyring, { key, value, aliases }) {
        if (!isEncrypted(value)) return undefined;
        const { value: plain, bare, current } = keyring.decrypt(key, value, { aliases });
        return current ? undefined : { value: keyring.encrypt(key, plain, { bare }), bare: false };
      },
    });
  },
});
