import { cases } from "../cases/index.js";
import { startDotnet } from "./dotnet.js";
import { writeRecording } from "./recording.js";

const { version, ask } = startDotnet();
writeRecording(version, cases, ask(cases));
console.log(`Recorded ${cases.length} answers from ${version}.`);
