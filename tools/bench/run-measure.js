// One measure in a process of its own, so that no contender's compiled code or garbage touches another's.
const [module, name, options] = process.argv.splice(2);
const measures = await import(`./measures/${module}.js`);
console.log(JSON.stringify(await measures[name](JSON.parse(options))));
