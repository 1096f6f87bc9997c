// Usage: node type-errors.js tsconfig.json... Prints TypeScript 5's errors in each project and in our declarations.
// `tsc` would check the peers' declarations too, which takes most of its time and finds nothing that is ours to mend.
import { readFileSync } from "node:fs";
import ts from "typescript5";

const isOurs = (/** @type {ts.SourceFile} */ { fileName }) => !/\/node_modules\/(?!@?confstack\/)/.test(fileName);

for (const config of process.argv.slice(2)) {
  const { options, fileNames, errors } = ts.parseJsonConfigFileContent(
    JSON.parse(readFileSync(config, "utf8")),
    ts.sys,
    process.cwd(),
  );
  const host = { ...ts.createCompilerHost(options), jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors };
  const program = ts.createProgram(fileNames, options, host);
  const problems = [
    ...errors,
    ...program.getOptionsDiagnostics(),
    ...program.getGlobalDiagnostics(),
    ...program
      .getSourceFiles()
      .filter(isOurs)
      .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
  ];
  if (!problems.length) continue;
  console.log(`${config}:\n${ts.formatDiagnostics(problems, host)}`);
  process.exitCode = 1;
}
