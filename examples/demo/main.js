import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeOrigin } from "@confstack/core";
import { createDefaultBuilder } from "@confstack/defaults";
import { OptionsBuilder } from "@confstack/options";
import * as z from "zod";

// The demo edits its files, so it works on a copy.
const basePath = mkdtempSync(join(tmpdir(), "confstack-demo-"));
process.on("exit", () => rmSync(basePath, { recursive: true }));
cpSync(new URL("settings", import.meta.url), basePath, { recursive: true });

process.env.SHOP_Smtp__Timeout ??= "10";
const args = ["--Smtp:Sender=shop@example.com", ...process.argv.slice(2)];
const config = createDefaultBuilder({ basePath, environment: "Staging", envPrefix: "SHOP_", args }).build();

const Smtp = z.object({
  host: z.string(),
  port: z.number().int(),
  useTls: z.boolean(),
  timeout: z.number(),
  sender: z.email(),
  retries: z.number().int().default(3),
});
const smtp = new OptionsBuilder(Smtp).bind(config.getSection("Smtp")).build();

console.log(`1. Two files, a variable and an argument, merged:\n\n${config.getDebugView()}`);
console.log("2. The Smtp section as typed options:\n\n", smtp.value);

const { overridden, ...winner } = config.explain("Smtp:Port");
console.log(`\n3. Smtp:Port comes from ${describeOrigin(winner)}, over ${overridden.map(describeOrigin).join(", ")}.`);

/** Edits the staging file and waits for what the listener hears. Watchers alone keep no process alive. */
function edit(from, to, listen) {
  const file = join(basePath, "appsettings.Staging.json");
  writeFileSync(file, readFileSync(file, "utf8").replace(from, to));
  return new Promise((resolve, reject) => {
    const timeout = setTimeout(reject, 10_000, new Error("The edit was not noticed."));
    listen((heard) => {
      clearTimeout(timeout);
      resolve(heard);
    });
  });
}

const next = await edit("mail.staging", "relay.staging", (listener) => smtp.monitor.onChange(listener));
console.log(`\n4. The file was edited, and the host is now ${next.host}.`);

const error = await edit("2525", '"abc"', (listener) => config.onError(listener));
console.log(
  `\n5. A bad edit was rejected, and the port is still ${smtp.monitor.currentValue.port}:\n\n${error.message}`,
);
