import { EventEmitter } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { addDirectivesFile, addFlags } from "@confstack/example-provider";
import { testProvider } from "@confstack/provider-tests";

testProvider("addFlags", {
  reload: "automatic",
  create(entries) {
    const store = Object.assign(new EventEmitter(), { all: () => new Map(entries) });
    return {
      add: (builder) => addFlags(builder, store),
      write(next) {
        store.all = () => new Map(next);
        store.emit("change");
      },
    };
  },
});

testProvider("addDirectivesFile", {
  reload: "automatic",
  breakable: true,
  locates: true,
  canHold: (_, value) => !value.includes("\n"),
  create(entries) {
    const directory = mkdtempSync(join(tmpdir(), "directives-"));
    const file = join(directory, "app.conf");
    const write = (next) => writeFileSync(file, [...next].map(([key, value]) => `${key} ${value}\n`).join(""));
    write(entries);
    return {
      add: (builder) => addDirectivesFile(builder, file, { reloadOnChange: true }),
      write,
      break: () => writeFileSync(file, "no-value"),
      dispose: () => rmSync(directory, { recursive: true }),
    };
  },
});
