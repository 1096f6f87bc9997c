import { defineCommand } from "../command.js";
import { print } from "../terminal.js";

export const keygen = defineCommand({
  summary: "Print a new encryption key",
  operands: [],
  options: {},
  details: "Put it in CONFSTACK_KEYS or a key file, and never in the repository.",
  async run() {
    print([(await import("@confstack/encryption")).generateKey()]);
  },
});
