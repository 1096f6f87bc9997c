// zod is imported before the clock starts: an app that has it pays for it whatever reads its settings.
import "zod";
import { PLAIN_VARIABLES, VARIABLES } from "./data.js";

const [contender, directory] = process.argv.splice(2);
const variables = directory.endsWith("plain") ? PLAIN_VARIABLES : VARIABLES;
process.chdir(directory);
const processorAtStart = process.cpuUsage();
const start = performance.now();
/** @type {{ load: import("./contender.js").LoadTyped }} */
const { load } = await import(`./typed-contenders/${contender}.js`);
const imported = performance.now() - start;
const settings = load(variables);
const time = performance.now() - start;
const { user, system } = process.cpuUsage(processorAtStart);
if (variables.some(({ name, value }) => settings[name] !== value)) throw new Error(`Wrong result: ${contender}`);
process.getBuiltinModule("node:fs").writeSync(1, JSON.stringify({ time, imported, processor: (user + system) / 1000 }));
