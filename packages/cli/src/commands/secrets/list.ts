import { MASK } from "@confstack/core";
import { defineCommand } from "../../command.js";
import { REVEAL, TEXT_OR_JSON } from "../../load.js";
import { display } from "../../selection.js";
import { paint, print, printJson, tell } from "../../terminal.js";
import { STORE_OPTIONS, secretsReader, storePath } from "./store.js";

export const list = defineCommand({
  summary: "List the secrets, masked",
  operands: [],
  options: { ...TEXT_OR_JSON, ...REVEAL, ...STORE_OPTIONS },
  async run({ options }) {
    const file = await storePath(options);
    const { diskFileProvider } = await import("@confstack/file");
    const secrets = (await secretsReader())(file, diskFileProvider.read(file));
    const entries = Array.from(
      secrets.values(),
      ([key, value]) => [key, typeof value === "string" && !options.reveal ? MASK : value] as const,
    );
    if (options.format === "json") printJson(Object.fromEntries(entries));
    else if (!entries.length) tell("note", "There are no secrets.");
    else {
      print(
        entries.map(
          ([key, value]) =>
            `${paint("cyan", key)} = ${display(typeof value === "string" ? value : undefined, !!value)}`,
        ),
      );
    }
  },
});
