// Imports nothing else, so that the clock sees only the contender.
const [contender, directory] = process.argv.splice(2);
const start = performance.now();
const { load, separator, keyOf } = await import(`./contenders/${contender}.js`);
const imported = performance.now() - start;
const config = await load([`${directory}/0.json`, `${directory}/1.json`], directory);
const value = config.get(keyOf?.("Section1", "Setting25") ?? `Section1${separator}Setting25`);
const time = performance.now() - start;
if (value !== "value-1-25") throw new Error(`Wrong result: ${contender}`);
process.getBuiltinModule("node:fs").writeSync(1, JSON.stringify({ time, imported }));
