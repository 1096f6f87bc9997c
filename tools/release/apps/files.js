// The main job with only core, file and json. It exits with an error if an edit never arrives.
import { writeFileSync } from "node:fs";
import { ConfigurationBuilder } from "@confstack/core";
import { addJsonFile } from "@confstack/json";

writeFileSync("settings.json", '{ "Round": 0 }');
const config = addJsonFile(new ConfigurationBuilder(), "settings.json", { reloadOnChange: true }).build();
const timeout = setTimeout(() => process.exit(1), 20_000);
config.onError((error) => {
  console.error(error.message);
  process.exit(1);
});
config.onChange(() => {
  const round = Number(config.get("round"));
  if (round < 3) return writeFileSync("settings.json", `{ "Round": ${round + 1} }`);
  clearTimeout(timeout);
  console.log(config.getDebugView().trim());
});
writeFileSync("settings.json", '{ "Round": 1 }');
