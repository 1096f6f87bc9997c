import { ConfigurationError, errorField, foldKey, quote } from "@confstack/core";
import type { Keyring } from "@confstack/encryption";
import { defineCommand, UsageError } from "../command.js";
import type { Job, Slot } from "../edit/file-editor.js";
import { EDIT_OPTIONS, editValues } from "../edit/values.js";
import { tell } from "../terminal.js";

const holdsTemplate = ({ value }: Slot) => /\$\{.*\}/.test(value.slice(0, 1000));

/** The values of secret settings. Other names are left to the tools that read them, which cannot decrypt. */
function secretSettings(slots: readonly Slot[], { definition }: Job): Slot[] {
  if (!definition) throw new UsageError("PATTERN is missing. Only a definition can tell which values are secret.");
  return slots.filter((slot) => {
    const key = definition.keyFor(slot.variable ?? slot.key);
    if (key !== undefined) return slot.value !== "" && (definition.isSecret(key) || slot.looksSecret());
    if (slot.value && slot.looksSecret() && !slot.mustStayPlain && !slot.value.startsWith("confstack-enc:")) {
      tell("note", `${slot.origin()}: ${quote(slot.key)} is no setting, so it stays plain. Name it to encrypt it.`);
    }
    return false;
  });
}

/** A value under someone else's key is left to them. A damaged one must not pass as done. */
function checkIntact(keyring: Keyring, { key, value, aliases }: Slot): void {
  try {
    keyring.decrypt(key, value, { aliases });
  } catch (error) {
    if (errorField(error, "code") !== "MISSING_ENCRYPTION_KEY") throw error;
  }
}

export const encrypt = defineCommand({
  summary: "Encrypt values in a JSON, YAML or .env file",
  operands: ["FILE", "[PATTERN...]"],
  options: EDIT_OPTIONS,
  details: [
    "A pattern is a key or a whole section. * stands for any text in one segment,",
    "and ** for any number of segments. With a definition and no pattern, it takes",
    "every secret setting.",
    "",
    'Example: confstack encrypt appsettings.json ConnectionStrings "Users:*:Password"',
  ].join("\n"),
  async run(invocation) {
    const { isEncrypted } = await import("@confstack/encryption");
    const patterns = invocation.operands.slice(1).map(foldKey);
    await editValues(invocation, {
      verb: "Encrypted",
      needsDefinition: !patterns.length,
      choose: patterns.length ? undefined : secretSettings,
      edit(keyring, slot) {
        const { key, value, bare, aliases } = slot;
        if (isEncrypted(value)) return void checkIntact(keyring, slot);
        const mayBeTemplate = slot.variable === undefined && holdsTemplate(slot);
        const reason = slot.mustStayPlain ?? (mayBeTemplate && !patterns.length ? "holds a reference" : undefined);
        if (reason === undefined) {
          if (mayBeTemplate) tell("warning", `References in ${quote(key)} are not resolved once it is encrypted.`);
          return { value: keyring.encrypt(key, value, { bare }), bare: false };
        }
        if ([key, ...(aliases ?? [])].some((name) => patterns.includes(foldKey(name)))) {
          throw new ConfigurationError("CANNOT_EDIT", `key ${quote(key)} ${reason}.`, { key });
        }
        if (value) tell("warning", `${slot.origin()}: key ${quote(key)} stays plain. It ${reason}.`);
        return undefined;
      },
    });
  },
});
