import { createMemoryFileProvider } from "@confstack/file";
import { testProvider } from "@confstack/provider-tests";
import { fileContract } from "@confstack/testing";
import { addPairsFile } from "./pairs.js";

const serialize = (entries) => [...entries].map(([key, value]) => `${key}=${value}\n`).join("");
const canHold = (_, value) => !value.includes("\n");
const onDisk = { fileName: "app.pairs", serialize, canHold, broken: "no equals sign" };

testProvider("addFile", fileContract({ ...onDisk, addFile: addPairsFile }));

testProvider(
  "addFile, polled and secret",
  fileContract({
    ...onDisk,
    secret: true,
    addFile: (builder, path, options) => addPairsFile(builder, path, { ...options, polling: 20, secret: true }),
  }),
);

testProvider("addFile in memory", {
  reload: "automatic",
  breakable: true,
  locates: true,
  canHold,
  create(entries) {
    const fileProvider = createMemoryFileProvider({ "embedded/app.pairs": serialize(entries) });
    return {
      add: (builder) => addPairsFile(builder, "./embedded/app.pairs", { fileProvider, reloadOnChange: true }),
      write: (next) => fileProvider.write("embedded/app.pairs", serialize(next)),
      break: () => fileProvider.remove("embedded/app.pairs"),
    };
  },
});
