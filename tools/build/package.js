// Builds the package in the working directory. Type errors are left to `pnpm typecheck`.
import { bundle, tsc } from "./compile.js";

await bundle(process.cwd(), "dist");
tsc(["--emitDeclarationOnly", "--noCheck"]);
