import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { range, servers, settings, WRITERS } from "./data.js";

/** Writes every file that the measures read, one folder for each set of layers. */
export function writeFixtures(root) {
  const write = (folder, names, text) => {
    mkdirSync(join(root, folder), { recursive: true });
    for (const name of names) writeFileSync(join(root, folder, name), text);
  };
  // The peer "config" and createDefaultBuilder each insist on their own file names.
  const aliases = [
    ["default.json", "appsettings.json"],
    ["production.json", "appsettings.Production.json"],
  ];
  for (const layer of range(20))
    write("small", [`${layer}.json`, ...(aliases[layer] ?? [])], WRITERS.json(settings(200, layer)));
  write("large", ["0.json", "default.json"], WRITERS.json(settings(100_000, 0)));
  write("large", ["production.json"], "{}");

  for (const count of [10_000, 100_000]) {
    for (const [format, toText] of Object.entries(WRITERS))
      write("formats", [`${count}.${format}`], toText(settings(count, 0)));
  }
  const capitalise = (server) =>
    Object.fromEntries(Object.entries(server).map(([name, value]) => [name[0].toUpperCase() + name.slice(1), value]));
  for (const count of [2000, 10_000, 20_000])
    write("servers", [`${count}.json`], WRITERS.json({ Servers: servers(count).map(capitalise) }));
}
