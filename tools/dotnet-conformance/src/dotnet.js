import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const project = fileURLToPath(new URL("../oracle", import.meta.url));

const dotnet = (args, options) => execFileSync("dotnet", args, { encoding: "utf8", maxBuffer: 2 ** 30, ...options });

/** Builds the C# program. `ask` gives .NET's answer to each case. */
export function startDotnet() {
  const build = ["build", project, "--output", `${project}/bin`, "--verbosity", "quiet", "--disable-build-servers"];
  try {
    dotnet(build);
  } catch (error) {
    const reason = error.code === "ENOENT" ? "This command needs the .NET 10 SDK on the PATH." : error.stdout;
    throw new Error(`Could not build the C# program. ${reason}`);
  }
  const program = `${project}/bin/Oracle.dll`;
  return {
    version: dotnet([program, "--version"]),
    ask(cases) {
      const input = cases.map((testCase) => `${JSON.stringify(testCase)}\n`).join("");
      const lines = dotnet([program], { input }).split("\n").slice(0, -1);
      return lines.map((line) => JSON.parse(line));
    },
  };
}
