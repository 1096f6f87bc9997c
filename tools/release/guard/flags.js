import { join } from "node:path";
import { build } from "esbuild";
import { REPOSITORY } from "../../build/compile.js";
import { run } from "../shell.js";

/**
 * Each option in a command's help, in every form: "-e", "--format", and "--format json" for a choice.
 * @param {string} help
 */
export function flagsIn(help) {
  return [...help.matchAll(/^ {2}(?:(-\w), | {4})(--[\w-]+)(?: ([a-z][\w|-]*))?/gm)].flatMap(
    ([, short, long, choices]) => [
      long,
      ...(short ? [`${short} for ${long}`] : []),
      ...(choices?.split("|").map((choice) => `${long} ${choice}`) ?? []),
    ],
  );
}

/** @param {string} help */
export const commandsIn = (help) =>
  [...help.matchAll(/^(?:Commands|Start here|More commands):\n((?: .*\n)+)/gm)].flatMap(
    ([, lines]) => lines.match(/(?<=^ {2})[a-z][\w-]*/gm) ?? [],
  );

/**
 * Asks the released command and today's for the help of every released subcommand.
 * @param {import("./checkout.js").Release} release
 */
export async function removedFlags({ root }) {
  const released = join(root, "packages/cli/released/main.js");
  await build({
    entryPoints: [join(root, "packages/cli/src/main.ts")],
    outfile: released,
    bundle: true,
    packages: "external",
    format: "esm",
  });
  const today = join(REPOSITORY, "packages/cli/bin/confstack.js");

  /** @type {(words: string[]) => Promise<string[]>} */
  async function compare(words) {
    const helpOf = (/** @type {string} */ script) => run(root, [process.execPath, script, ...words, "--help"]);
    const name = ["confstack", ...words].join(" ");
    const [before, after] = await Promise.all([helpOf(released), helpOf(today).catch(() => undefined)]);
    if (after === undefined) return [`${name} is gone`];
    if (!flagsIn(before).length && !commandsIn(before).length) return [`The released help of ${name} cannot be read`];
    const problems = flagsIn(before)
      .filter((flag) => !flagsIn(after).includes(flag))
      .map((flag) => `${name}: ${flag} is gone`);
    for (const command of commandsIn(before)) problems.push(...(await compare([...words, command])));
    return problems;
  }
  return compare([]);
}
