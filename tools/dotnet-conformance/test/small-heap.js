// Loads one file in a process of its own, and prints "loaded" or the error's code.
import { ConfigurationBuilder } from "@confstack/core";
import { ADD_FILE } from "./formats.js";

const [format, file] = process.argv.slice(2);
try {
  ADD_FILE[format](new ConfigurationBuilder(), file).build();
  process.stdout.write("loaded");
} catch (error) {
  process.stdout.write(error.code);
}
