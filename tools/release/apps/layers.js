// Files, a variable and an argument, through the libraries that are loaded lazily.
import { writeFileSync } from "node:fs";
import { createDefaultBuilder } from "@confstack/defaults";
import { addIniText } from "@confstack/ini";

writeFileSync("appsettings.json", '{ "A": "file", "B": "file", "C": "file" }');
const builder = createDefaultBuilder({ env: { B: "variable" } });
const config = addIniText(builder, "D = ini ; note", { dialect: "npm" }).build();
console.log(JSON.stringify(config));
