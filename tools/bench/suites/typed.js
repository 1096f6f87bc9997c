import { app, dotenvFiles } from "../fixtures.js";
import { atMost, printResults, time } from "../report.js";

export const title = "Typed settings from a .env file";
export const fixtures = [dotenvFiles, app];

/** @type {import("./index.js").Run} */
export function run({ sample, typedStart, plainStart }) {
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
  const plain = sample(31, { "dotenv with zod": plainStart("dotenv-zod"), confstack: plainStart("one-package") });
  printResults(plain, { time: "Text and numbers alone, ms", imported: "Import alone, ms" });
  const ratio = time(plain.confstack) / time(plain["dotenv with zod"]);
  return [atMost("New process, 40 plain settings from a .env ÷ dotenv with zod", ratio, 1.75)];
}
