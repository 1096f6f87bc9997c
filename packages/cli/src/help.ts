import { type Command, type CommandGroup, optionsOf } from "./command.js";
import { paint } from "./terminal.js";

function table(rows: readonly (readonly [string, string])[], stream: NodeJS.WriteStream): string[] {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${paint("cyan", term.padEnd(width), stream)}  ${meaning}`);
}

const operandsOf = ({ operands, takesProgram }: Command) => (takesProgram ? ["--", ...operands] : operands);

export function groupHelp(name: string, group: CommandGroup, stream: NodeJS.WriteStream): string[] {
  const { commands, startWith = [] } = group;
  const words = [...new Set([...startWith, ...Object.keys(commands)])];
  const rows = words.map((word) => {
    const entry = commands[word] as Command | CommandGroup;
    return [[word, ...("operands" in entry ? operandsOf(entry) : ["COMMAND"])].join(" "), entry.summary] as const;
  });
  const lines = table(rows, stream);
  const first = lines.splice(0, startWith.length);
  return [
    `${group.summary}.`,
    "",
    `${paint("bold", "Usage:", stream)} ${name} COMMAND [options]`,
    "",
    ...(first.length ? [paint("bold", "Start here:", stream), ...first, ""] : []),
    paint("bold", first.length ? "More commands:" : "Commands:", stream),
    ...lines,
    "",
    `"${name} COMMAND --help" lists a command's options.`,
    ...(group.details ? [group.details] : []),
  ];
}

export function commandHelp(name: string, command: Command): string[] {
  const options = Object.entries(optionsOf(command));
  function rows(wantsRare: boolean): string[] {
    const chosen = options.filter(([, { rare = false }]) => rare === wantsRare);
    const terms = chosen.map(([long, { short, value, choices, help }]) => {
      const term = `${short ? `-${short},` : "   "} --${long} ${value ?? choices?.join("|") ?? ""}`;
      return [term.trimEnd(), help] as const;
    });
    return table(terms, process.stdout);
  }
  const usage = command.takesProgram
    ? [name, "[options]", ...operandsOf(command)]
    : [name, ...command.operands, "[options]", ...(command.takesOverrides ? ["[-- KEY=VALUE...]"] : [])];
  const rare = rows(true);
  return [
    `${command.summary}.`,
    "",
    `${paint("bold", "Usage:")} ${usage.join(" ")}`,
    "",
    paint("bold", "Options:"),
    ...rows(false),
    ...(rare.length ? ["", paint("bold", "For files that need it:"), ...rare] : []),
    ...(command.details ? ["", command.details] : []),
  ];
}
