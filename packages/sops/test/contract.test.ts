import { readFileSync } from "node:fs";
import { testProvider } from "@confstack/provider-tests";
import { PROGRAMS } from "@confstack/secrets/programs";
import { addSopsFile } from "@confstack/sops";
import { describe } from "vitest";
import { createFolder, replace } from "./helpers.js";

const asJson = (entries) => JSON.stringify(Object.fromEntries(entries), null, 2);
const asLine = ([key, value]) => `${key.replaceAll(":", "__")}=${value.replaceAll("\n", "\\n")}\n`;
const TEXTS = { yaml: asJson, json: asJson, dotenv: (entries) => `# settings\n${[...entries].map(asLine).join("")}` };

describe.skipIf(!PROGRAMS)("on the real sops", () => {
  for (const [format, textOf] of Object.entries(TEXTS)) {
    testProvider(`addSopsFile (${format})`, {
      reload: "automatic",
      breakable: true,
      locates: true,
      secret: true,
      // In SOPS's dotenv, "\n" is always a line break, and "__" nests.
      canHold: (key, value) => format !== "dotenv" || !(key.includes("__") || value.includes("\\n")),
      create(entries) {
        const { write, options } = createFolder();
        const path = write("secrets", format, textOf(entries));
        return {
          add: (builder) => addSopsFile(builder, path, { ...options, format, reloadOnChange: true }),
          write: (next) => write("secrets", format, textOf(next)),
          break: () => replace(path, readFileSync(path, "utf8").replace("Kept", "Moved")),
        };
      },
    });
  }
});
