import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { errorField } from "@confstack/core";

// Any zone but UTC would do. It shows which dates .NET reads as local time, and is the same on every machine.
const CONFIGURATION = { folder: "oracle", assembly: "Oracle", zone: "Asia/Tokyo" };

/** Builds a C# program. `ask` gives .NET's answer to each case. */
export function startDotnet({ folder, assembly, zone } = CONFIGURATION) {
  const project = fileURLToPath(new URL(`../${folder}`, import.meta.url));
  const env = { ...process.env, TZ: zone, DOTNET_CLI_TELEMETRY_OPTOUT: "1" };
  /** @type {(args: string[], input?: string) => string} */
  const dotnet = (args, input) => execFileSync("dotnet", args, { encoding: "utf8", maxBuffer: 2 ** 30, env, input });
  const build = ["build", project, "--output", `${project}/bin`, "--verbosity", "quiet", "--disable-build-servers"];
  try {
    dotnet(build);
  } catch (error) {
    const isMissing = errorField(error, "code") === "ENOENT";
    const reason = isMissing ? "This command needs the .NET 10 SDK on the PATH." : errorField(error, "stdout");
    throw new Error(`Could not build the C# program. ${reason}`);
  }
  const program = `${project}/bin/${assembly}.dll`;
  return {
    version: dotnet([program, "--version"]),
    /** @param {readonly object[]} cases */
    ask(cases) {
      const input = cases.map((testCase) => `${JSON.stringify(testCase)}\n`).join("");
      const lines = dotnet([program], input).split("\n").slice(0, -1);
      return lines.map((line) => JSON.parse(line));
    },
  };
}
