// Builds the package in the working directory. Type errors are left to `pnpm typecheck`.
import { rmSync } from "node:fs";
import { bundle } from "./bundle.js";
import { writeCommonJsTypes } from "./commonjs.js";
import { tsc } from "./compile.js";
import { entriesOf } from "./entries.js";

const directory = process.cwd();
// The declarations of a source file that was moved would otherwise be shipped.
rmSync("dist", { recursive: true, force: true });
await bundle(directory, "dist");
if (entriesOf(directory).length) {
  tsc(["--emitDeclarationOnly", "--noCheck"]);
  writeCommonJsTypes(directory, "dist");
}
