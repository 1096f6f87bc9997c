// The process with the small heap. It loads a watched file, has another version saved over it, and asks for a line
// each time. Prints the two outcomes, each "loaded" or an error code.
import { copyFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { ConfigurationBuilder, errorField } from "@confstack/core";
import { ADD_FILE } from "./formats.js";

const [format, directory] = process.argv.slice(2);
const file = join(directory, "watched");
const options = { reloadOnChange: true, maxKeys: Number(process.env.MAX_KEYS) || undefined };
const build = () => ADD_FILE[format](new ConfigurationBuilder(), file, options).build();
/** @type {unknown[]} */
const outcomes = [];

/** @param {string} version */
function save(version) {
  copyFileSync(join(directory, version), `${file}.tmp`);
  renameSync(`${file}.tmp`, file);
}

/** @param {ReturnType<typeof build>} config */
const loaded = (config) => (config.explain("first")?.location?.line ? "loaded" : "loaded without lines");

function start() {
  try {
    save("a");
    const config = build();
    outcomes.push(loaded(config));
    return config;
  } catch (error) {
    outcomes.push(errorField(error, "code") ?? `${error}`);
    save("small");
    return build();
  }
}

const config = start();
const keepAlive = setInterval(() => {}, 1000);
save("b");
outcomes.push(
  await new Promise((resolve) => {
    config.onChange(() => resolve(loaded(config)));
    config.onError(({ code }) => resolve(code));
  }),
);
clearInterval(keepAlive);
console.log(JSON.stringify(outcomes));
