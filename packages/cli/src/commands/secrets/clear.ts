import { defineCommand } from "../../command.js";
import { count, print } from "../../terminal.js";
import { STORE_OPTIONS, storePath, updateStore } from "./store.js";

export const clear = defineCommand({
  summary: "Remove all secrets",
  operands: [],
  options: STORE_OPTIONS,
  async run({ options }) {
    let removed = 0;
    await updateStore(await storePath(options), (secrets) => {
      removed = secrets.size;
      secrets.clear();
      return removed > 0;
    });
    print([`Removed ${count(removed, "secret")}.`]);
  },
});
