// Usage: pnpm api:update writes api/*.api.md from the built packages; pnpm api:check fails if one is stale.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { listPackages, REPOSITORY } from "../build/compile.js";

const update = process.argv.includes("--update");
const reportTempFolder = mkdtempSync(join(tmpdir(), "confstack-api-"));
process.on("exit", () => rmSync(reportTempFolder, { recursive: true }));

const compilerOptions = {
  module: "nodenext",
  target: "es2023",
  strict: true,
  skipLibCheck: true,
  types: ["node"],
  typeRoots: [join(REPOSITORY, "node_modules/@types")],
};

for (const { name, directory } of listPackages().filter(({ manifest }) => !manifest.bin)) {
  const entry = join(directory, "dist/index.d.ts");
  const configObject = {
    projectFolder: directory,
    mainEntryPointFilePath: entry,
    newlineKind: "lf",
    compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
    // A type that a signature mentions is promised too, whether or not it has an export of its own.
    apiReport: {
      enabled: true,
      reportFileName: name,
      reportFolder: join(REPOSITORY, "api"),
      reportTempFolder,
      includeForgottenExports: true,
    },
  };
  const config = ExtractorConfig.prepare({ configObject, packageJsonFullPath: join(directory, "package.json") });
  const messageCallback = (message) => {
    message.handled = message.logLevel !== "error";
  };
  const { apiReportChanged, errorCount } = Extractor.invoke(config, { localBuild: update, messageCallback });
  if (apiReportChanged) console.log(`api/${name}.api.md ${update ? "is updated" : "is stale: run pnpm api:update"}`);
  if (errorCount || (apiReportChanged && !update)) process.exitCode = 1;
}
