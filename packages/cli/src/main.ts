import { closestName, quote } from "@confstack/core";
import { type Command, type CommandGroup, parseInvocation, UsageError } from "./command.js";
import { check } from "./commands/check.js";
import { decrypt } from "./commands/decrypt.js";
import { diff } from "./commands/diff.js";
import { encrypt } from "./commands/encrypt.js";
import { explain } from "./commands/explain.js";
import { exportCommand } from "./commands/export.js";
import { flags } from "./commands/flags.js";
import { generate } from "./commands/generate.js";
import { get } from "./commands/get.js";
import { init } from "./commands/init.js";
import { keygen } from "./commands/keygen.js";
import { rotate } from "./commands/rotate.js";
import { run } from "./commands/run.js";
import { secrets } from "./commands/secrets.js";
import { set } from "./commands/set.js";
import { show } from "./commands/show.js";
import { watch } from "./commands/watch.js";
import { commandHelp, groupHelp } from "./help.js";
import { report } from "./problems.js";
import { exit, print } from "./terminal.js";

const confstack: CommandGroup = {
  summary: "Show, explain, check and edit layered configuration",
  commands: {
    init,
    check,
    explain,
    run,
    show,
    get,
    diff,
    watch,
    flags,
    generate,
    export: exportCommand,
    set,
    secrets,
    keygen,
    encrypt,
    decrypt,
    rotate,
  },
  startWith: ["init", "check", "explain", "run"],
  details: "Exit status: 1 for a bad configuration or a missing key, 2 for bad usage.",
};

function version(): string {
  const manifest = process
    .getBuiltinModule("node:fs")
    .readFileSync(new URL("../package.json", import.meta.url), "utf8");
  return JSON.parse(manifest).version;
}

function subcommand({ commands }: CommandGroup, word: string): Command | CommandGroup {
  if (Object.hasOwn(commands, word)) return commands[word] as Command | CommandGroup;
  if (word.startsWith("-")) throw new UsageError("The command comes first, then its options.");
  const nearest = closestName(word, Object.keys(commands));
  throw new UsageError(`There is no command ${quote(word)}.${nearest ? ` Did you mean "${nearest}"?` : ""}`);
}

async function main(args: string[]): Promise<number> {
  let name = "confstack";
  let target: Command | CommandGroup = confstack;
  try {
    if (args[0] === "help") args = [...args.slice(1), "--help"];
    while ("commands" in target) {
      const word = args.shift();
      if (word === undefined) {
        process.stderr.write(`${groupHelp(name, target, process.stderr).join("\n")}\n`);
        return 2;
      }
      if (/^(-h|--help|-v|--version)$/.test(word)) {
        print(word.includes("h") ? groupHelp(name, target, process.stdout) : [version()]);
        return 0;
      }
      target = subcommand(target, word);
      name += ` ${word}`;
    }
    const invocation = parseInvocation(target, args);
    if (!invocation.options.help) return (await target.run(invocation)) ?? 0;
    print(commandHelp(name, target));
    return 0;
  } catch (error) {
    report(error);
    if (!(error instanceof UsageError)) return 1;
    process.stderr.write(`See "${name} --help".\n`);
    return 2;
  }
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as head has all that it wants.
  if (error.code !== "EPIPE") report(error);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});
process.stderr.on("error", () => {});
// An app's builder can fail in a timer or a callback of its own.
process.on("uncaughtException", (error) => {
  report(error);
  exit(1);
});
// The library's watchers and timers never keep a process alive, so this does until the command is done.
setInterval(() => {}, 2 ** 30);
main(process.argv.slice(2)).then(exit);
