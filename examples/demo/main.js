import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeOrigin } from "@confstack/core";
import definition from "./confstack.config.js";

// The demo edits its files, so it works on a copy, and with variables of its own.
const basePath = mkdtempSync(join(tmpdir(), "confstack-demo-"));
process.on("exit", () => rmSync(basePath, { recursive: true }));
cpSync(new URL("settings", import.meta.url), basePath, { recursive: true });

const settings = definition.load({ basePath, env: { DATABASE_URL: "postgres://db.example.com/shop" } });

console.log("1. A schema, appsettings.json, .env and a variable give typed settings:\n\n", settings.current);
console.log(`\n2. Every value has a source:\n\n${settings.config.getDebugView()}`);

const { overridden, ...winner } = settings.config.explain("databaseUrl");
console.log(`3. databaseUrl comes from ${describeOrigin(winner)}, over ${overridden.map(describeOrigin).join(", ")}.`);

/** Edits .env and waits for what the listener hears. Watchers alone keep no process alive. */
function edit(from, to, listen) {
  const file = join(basePath, ".env");
  writeFileSync(file, readFileSync(file, "utf8").replace(from, to));
  return new Promise((resolve, reject) => {
    const timeout = setTimeout(reject, 20_000, new Error("The edit was not noticed."));
    listen((heard) => {
      clearTimeout(timeout);
      resolve(heard);
    });
  });
}

const level = await edit("info", "debug", (listener) => settings.onChange((all) => all.logLevel, listener));
console.log(`\n4. .env was edited, and the log level is now ${level}.`);

const error = await edit("2525", "abc", (listener) => settings.onError(listener));
console.log(`\n5. A bad edit was rejected, and the port is still ${settings.current.smtp.port}:\n\n${error.message}`);
