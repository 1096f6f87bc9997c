import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { errorField } from "@confstack/core";

const project = fileURLToPath(new URL("../oracle", import.meta.url));

// Any zone but UTC would do. It shows which dates .NET reads as local time, and is the same on every machine.
const env = { ...process.env, TZ: "Asia/Tokyo" };

/** @type {(args: string[], input?: string) => string} */
const dotnet = (args, input) => execFileSync("dotnet", args, { encoding: "utf8", maxBuffer: 2 ** 30, env, input });

/** Builds the C# program. `ask` gives .NET's answer to each case. */
export function startDotnet() {
  const build = ["build", project, "--output", `${project}/bin`, "--verbosity", "quiet", "--disable-build-servers"];
  try {
    dotnet(build);
  } catch (error) {
    const isMissing = errorField(error, "code") === "ENOENT";
    const reason = isMissing ? "This command needs the .NET 10 SDK on the PATH." : errorField(error, "stdout");
    throw new Error(`Could not build the C# program. ${reason}`);
  }
  const program = `${project}/bin/Oracle.dll`;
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
