import { ConfigurationError, closestName, foldKey, quote } from "@confstack/core";
import { defineCommand } from "../../command.js";
import { print } from "../../terminal.js";
import { STORE_OPTIONS, storePath, updateStore } from "./store.js";

export const remove = defineCommand({
  summary: "Remove one secret",
  operands: ["KEY"],
  options: STORE_OPTIONS,
  async run({ options, operands: [key = ""] }) {
    await updateStore(await storePath(options), (secrets) => {
      if (secrets.delete(foldKey(key))) return true;
      const nearest = closestName(
        key,
        Array.from(secrets.values(), ([name]) => name),
      );
      const advice = nearest ? ` Did you mean ${quote(nearest)}?` : "";
      throw new ConfigurationError("MISSING_KEY", `There is no secret ${quote(key)}.${advice}`, { key });
    });
    print([`Removed ${quote(key)}.`]);
  },
});
