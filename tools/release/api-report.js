import { existsSync } from "node:fs";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { listLibraries, REPOSITORY } from "../build/compile.js";

const compilerOptions = {
  module: "nodenext",
  target: "es2023",
  strict: true,
  skipLibCheck: true,
  types: ["node"],
  typeRoots: [join(REPOSITORY, "node_modules/@types")],
};

/** One program for all libraries, since reading Node's and the peers' types takes longest. @type {CompilerState | undefined} */
let compilerState;

/** @param {{ directory: string }} library */
const entryOf = ({ directory }) => join(directory, "dist/index.d.ts");

/**
 * Writes a built package's API report into `draftFolder`, and compares it with the one in api/.
 * @param {import("../build/compile.js").Package} library
 * @param {{ draftFolder: string, update?: boolean }} options With `update`, api/ gets the report too.
 */
export function extractReport({ name, directory }, { draftFolder, update = false }) {
  const entry = entryOf({ directory });
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder: directory,
      mainEntryPointFilePath: entry,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      // A type that a signature mentions is promised too, whether or not it has an export of its own.
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: join(REPOSITORY, "api"),
        reportTempFolder: draftFolder,
        includeForgottenExports: true,
      },
    },
    configObjectFullPath: undefined,
    packageJsonFullPath: join(directory, "package.json"),
  });
  compilerState ??= CompilerState.create(config, {
    additionalEntryPoints: listLibraries().map(entryOf).filter(existsSync),
  });
  return Extractor.invoke(config, {
    compilerState,
    localBuild: update,
    messageCallback(message) {
      message.handled = message.logLevel !== "error";
    },
  });
}
