import { boundCases } from "../cases/binding/index.js";
import { cases } from "../cases/index.js";
import { startDotnet } from "./dotnet.js";
import { writeRecording } from "./recording.js";

const { version, ask } = startDotnet();
writeRecording("answers", version, cases, ask(cases));
writeRecording("bindings", version, boundCases, ask(boundCases));
console.log(`Recorded ${cases.length + boundCases.length} answers from ${version}.`);
