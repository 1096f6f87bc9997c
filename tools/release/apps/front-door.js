// Only for the one package: what a plain start loads, and that the subpaths share it.
import assert from "node:assert/strict";
import { Session } from "node:inspector";
import * as z from "zod";

const scripts = [];
const session = new Session();
session.connect();
session.post("Debugger.enable");
session.on("Debugger.scriptParsed", ({ params }) => scripts.push(params.url));

const confstack = await import("confstack");
const settings = confstack.defineSettings(z.object({ port: z.int() })).load({ env: { PORT: "80" }, args: [] });
assert.equal(
  confstack.runInScope(settings.config, () => settings.current.port),
  80,
);
const files = scripts.filter((url) => url.includes("/node_modules/")).map((url) => url.split("/node_modules/").at(-1));
assert.deepEqual(
  files.toSorted(),
  ["builder-chunk", "index", "typed-chunk"].map((name) => `confstack/dist/${name}.js`),
);
assert.ok(!scripts.includes("node:crypto"), "node:crypto was loaded with nothing to decrypt");

for (const [name, subpath] of Object.entries({
  defineSettings: "settings",
  ConfigurationError: "core",
  BindingError: "binder",
  runInScope: "options",
})) {
  assert.equal(confstack[name], (await import(`confstack/${subpath}`))[name], name);
}
console.log("passed");
