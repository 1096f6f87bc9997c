import { ConfigurationError, quote } from "@confstack/core";
import { defineCommand } from "../command.js";
import { EDIT_OPTIONS, editValues } from "../edit/values.js";
import { tell } from "../terminal.js";

export const encrypt = defineCommand({
  summary: "Encrypt values in a JSON or YAML file",
  operands: ["FILE", "PATTERN..."],
  options: EDIT_OPTIONS,
  details: [
    "A pattern is a key or a whole section. * stands for any text in one segment,",
    "and ** for any number of segments.",
    "",
    'Example: confstack encrypt appsettings.json ConnectionStrings "Users:*:Password"',
  ].join("\n"),
  async run(invocation) {
    const { isEncrypted } = await import("@confstack/encryption");
    await editValues(invocation, "Encrypted", (keyring, { key, value, bare }) => {
      if (!isEncrypted(value)) {
        if (/\$\{.*\}/.test(value.slice(0, 1000)))
          tell("warning", `References in ${quote(key)} are not resolved once it is encrypted.`);
        return { value: keyring.encrypt(key, value, { bare }), bare: false };
      }
      try {
        keyring.decrypt(key, value);
      } catch (error) {
        // A value under someone else's key is left to them. A damaged one must not pass as done.
        if (!(error instanceof ConfigurationError) || error.code !== "MISSING_ENCRYPTION_KEY") throw error;
      }
      return undefined;
    });
  },
});
