import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY, tsc } from "../../build/compile.js";
import { copyApp } from "./apps.js";

/** Compiles an importer of every library, as ES module and as CommonJS, and checks our declarations with it. */
export function checkTypes(project, names, scope) {
  copyApp("typed.ts", project, scope);
  const imports = names.map((name, index) => `export * as library${index} from "${scope}${name}";\n`).join("");
  for (const file of ["all.mts", "all.cts"]) writeFileSync(join(project, file), imports);

  for (const [module, moduleResolution] of [
    ["nodenext", "nodenext"],
    ["preserve", "bundler"],
  ]) {
    const typeRoots = [join(REPOSITORY, "node_modules/@types")];
    const compilerOptions = {
      module,
      moduleResolution,
      target: "es2023",
      strict: true,
      noEmit: true,
      types: ["node"],
      typeRoots,
    };
    writeFileSync(
      join(project, "tsconfig.json"),
      JSON.stringify({ compilerOptions, files: ["typed.ts", "all.mts", "all.cts"] }),
    );
    try {
      tsc(["--pretty", "false"], { cwd: project, stdio: "pipe", encoding: "utf8" });
    } catch (error) {
      // Faults inside the peers' own declarations are not ours to mend.
      const ours = error.stdout.split("\n").filter((line) => /^(?!node_modules\/(?!@?confstack\/))\S/.test(line));
      if (ours.length || !error.stdout)
        throw new Error(`Types under ${moduleResolution}:\n${ours.join("\n")}`, { cause: error });
    }
  }
}
