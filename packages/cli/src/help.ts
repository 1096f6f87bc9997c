import { type Command, type CommandGroup, optionsOf } from "./command.js";
import { paint } from "./terminal.js";

function table(rows: readonly (readonly [string, string])[], stream: NodeJS.WriteStream): string[] {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${paint("cyan", term.padEnd(width), stream)}  ${meaning}`);
}

export function groupHelp(name: string, group: CommandGroup, stream: NodeJS.WriteStream): string[] {
  const rows = Object.entries(group.commands).map(
    ([word, entry]) =>
      [[word, ...("operands" in entry ? entry.operands : ["COMMAND"])].join(" "), entry.summary] as const,
  );
  return [
    `${group.summary}.`,
    "",
    `${paint("bold", "Usage:", stream)} ${name} COMMAND [options]`,
    "",
    paint("bold", "Commands:", stream),
    ...table(rows, stream),
    "",
    `"${name} COMMAND --help" lists a command's options.`,
    ...(group.details ? [group.details] : []),
  ];
}

export function commandHelp(name: string, command: Command): string[] {
  const rows = Object.entries(optionsOf(command)).map(([long, { short, value, choices, help }]) => {
    const term = `${short ? `-${short},` : "   "} --${long} ${choices?.join("|") ?? value ?? ""}`;
    return [term.trimEnd(), help] as const;
  });
  const usage = [name, ...command.operands, "[options]", ...(command.takesOverrides ? ["[-- KEY=VALUE...]"] : [])];
  return [
    `${command.summary}.`,
    "",
    `${paint("bold", "Usage:")} ${usage.join(" ")}`,
    "",
    paint("bold", "Options:"),
    ...table(rows, process.stdout),
    ...(command.details ? ["", command.details] : []),
  ];
}
