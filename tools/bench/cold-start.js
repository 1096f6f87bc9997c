// Imports nothing else, so that the clock sees only the contender.
const [contender, directory] = process.argv.splice(2);
const processorAtStart = process.cpuUsage();
const start = performance.now();
/** @type {import("./contender.js").Contender} */
const { load, separator, takesPaths } = await import(`./contenders/${contender}.js`);
const imported = performance.now() - start;
const config = await load([`${directory}/0.json`, `${directory}/1.json`], directory);
const path = ["Section1", "Setting25"];
const value = config.get(takesPaths ? path : path.join(separator));
const time = performance.now() - start;
const { user, system } = process.cpuUsage(processorAtStart);
if (value !== "value-1-25") throw new Error(`Wrong result: ${contender}`);
process.getBuiltinModule("node:fs").writeSync(1, JSON.stringify({ time, imported, processor: (user + system) / 1000 }));
