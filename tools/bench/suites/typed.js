import { app, dotenvFile } from "../fixtures.js";
import { atMost, printResults, time } from "../report.js";

export const title = "Typed settings from a .env file";
export const fixtures = [dotenvFile, app];

/** @type {import("./index.js").Run} */
export function run({ sample, typedStart }) {
  const results = sample(31, {
    "dotenv with zod": typedStart("dotenv-zod"),
    "confstack, one package": typedStart("one-package"),
    "confstack, separate packages": typedStart("separate-packages"),
    "t3-env with dotenv": typedStart("t3-env"),
    "envalid with dotenv": typedStart("envalid"),
    "convict with dotenv": typedStart("convict"),
  });
  printResults(results, {
    time: "Import to typed value, ms",
    processor: "Processor time, ms",
    imported: "Import alone, ms",
  });
  const ratio = time(results["confstack, one package"]) / time(results["dotenv with zod"]);
  return [atMost("New process, 40 typed settings from a .env, zod's import aside, ÷ dotenv with zod", ratio, 1)];
}
