import { printable } from "@confstack/core";
import { defineCommand } from "../../command.js";
import { print } from "../../terminal.js";
import { STORE_OPTIONS, storePath } from "./store.js";

export const path = defineCommand({
  summary: "Print the path of the store's file",
  operands: [],
  options: STORE_OPTIONS,
  async run({ options }) {
    print([printable(await storePath(options))]);
  },
});
