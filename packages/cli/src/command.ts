import { closestName, quote } from "@confstack/core";

export interface Option {
  readonly help: string;
  /** The name of its value in the help. An option with neither this nor `choices` is a flag. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly short?: string;
  readonly repeatable?: true;
  /** Listed apart in the help: few files need it, and an error names it to those who do. */
  readonly rare?: true;
}

export type Options = Readonly<Record<string, Option>>;

export type Values<Declared extends Options> = {
  readonly [Name in keyof Declared]?: Declared[Name] extends { repeatable: true }
    ? readonly string[]
    : Declared[Name] extends { value: string } | { choices: unknown }
      ? string
      : boolean;
};

export interface Invocation<Declared extends Options = Options> {
  readonly options: Values<Declared>;
  readonly operands: readonly string[];
  /** What follows `--`. */
  readonly overrides: readonly string[];
}

export interface Command<Declared extends Options = Options> {
  readonly summary: string;
  /** As the help shows them, and as they are checked: `KEY`, `[SECTION]` or `PATTERN...`. */
  readonly operands: readonly string[];
  readonly options: Declared;
  /** Whether what follows `--` is configuration. Otherwise it is more operands. */
  readonly takesOverrides?: boolean;
  /** Whether the operands are another program's command line, whose options are not ours. */
  readonly takesProgram?: boolean;
  /** Whether an argument may be a secret, which no usage error may then repeat. */
  readonly takesSecrets?: boolean;
  readonly details?: string;
  /** Returns the exit status, if it is not 0. */
  run(invocation: Invocation<Declared>): Promise<number | undefined>;
}

export interface CommandGroup {
  readonly summary: string;
  readonly commands: Readonly<Record<string, Command | CommandGroup>>;
  /** The commands that the help lists first, apart from the rest. */
  readonly startWith?: readonly string[];
  readonly details?: string;
}

/** A mistake on the command line: exit status 2. */
export class UsageError extends Error {}

export const defineCommand = <const Declared extends Options>(command: Command<Declared>) => command as Command;

export const optionsOf = (command: Command): Options => ({
  ...command.options,
  help: { short: "h", help: "Show this help" },
});

function unknownOption(command: Command, written: string): UsageError {
  if (command.takesSecrets)
    return new UsageError('An option is not known. Put "--" before a value that starts with "-".');
  const nearest = closestName(written.replace(/^-+/, ""), Object.keys(command.options));
  const advice = nearest ? ` Did you mean --${nearest}?` : command.takesOverrides ? ' Overrides go after "--".' : "";
  return new UsageError(`There is no option ${quote(written)}.${advice}`);
}

function checkOperands({ operands: expected, takesOverrides }: Command, given: readonly string[]): void {
  const missing = expected[given.length];
  if (missing && !missing.startsWith("[")) throw new UsageError(`${missing.replace("...", "")} is missing.`);
  if (given.length <= expected.length || expected.at(-1)?.includes("...")) return;
  throw new UsageError(`There are too many arguments.${takesOverrides ? ' Overrides go after "--".' : ""}`);
}

export function parseInvocation(command: Command, args: readonly string[]): Invocation {
  const declared = optionsOf(command);
  let end = args.includes("--") ? args.indexOf("--") : args.length;
  // Not strict: Node's own errors repeat the argument, which may be a secret.
  const { tokens } = process.getBuiltinModule("node:util").parseArgs({
    args: args.slice(0, end),
    options: Object.fromEntries(
      Object.entries(declared).map(([name, { value, choices, short }]) => [
        name,
        { type: value || choices ? "string" : "boolean", ...(short && { short }) } as const,
      ]),
    ),
    strict: false,
    tokens: true,
  });

  const options: Record<string, unknown> = {};
  const operands: string[] = [];
  for (const token of tokens) {
    if (token.kind === "positional") operands.push(token.value);
    if (command.takesProgram && operands.length) {
      end = token.index;
      break;
    }
    if (token.kind !== "option") continue;
    const { name, value, rawName, inlineValue } = token;
    const option = Object.hasOwn(declared, name) ? declared[name] : undefined;
    if (!option) throw unknownOption(command, rawName);
    if (!option.value && !option.choices) {
      if (value !== undefined) throw new UsageError(`--${name} takes no value.`);
    } else if (!value || (!inlineValue && value.startsWith("-") && !option.value?.endsWith(`|${value}`)))
      throw new UsageError(`--${name} needs a value.`);
    else if (option.choices?.includes(value) === false) {
      throw new UsageError(`--${name} must be ${option.choices.join(" or ")}.`);
    }
    options[name] = option.repeatable ? [...((options[name] as string[] | undefined) ?? []), value] : (value ?? true);
  }

  const rest = args.slice(end + 1);
  if (!command.takesOverrides) operands.push(...rest);
  if (!options.help) checkOperands(command, operands);
  return { options: options as Invocation["options"], operands, overrides: command.takesOverrides ? rest : [] };
}
