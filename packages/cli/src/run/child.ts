import { errorField, quote } from "@confstack/core";
import { tell } from "../terminal.js";

/** A terminal sends these to the child by itself. Many programs take a second Ctrl+C for "stop at once". */
const FROM_TERMINAL: readonly NodeJS.Signals[] = ["SIGINT", "SIGQUIT", "SIGBREAK"];
const FORWARDED: readonly NodeJS.Signals[] = [...FROM_TERMINAL, "SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2", "SIGALRM"];
/** The signals to die of as the child did. The others would dump this process's memory, or start Node's debugger. */
const REPEATED: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL", "SIGUSR2", "SIGALRM"];

/** Says why a program did not start, and returns the status that a shell would. Node's message is not used: it may quote a value. */
function failedToStart(program: string, error: unknown): number {
  const code = errorField(error, "code");
  const reasons: Record<string, string> = {
    ENOENT: /\s/.test(program)
      ? "it was not found. No shell is involved, so give the program and each argument separately."
      : "it was not found.",
    EACCES: "it is not executable.",
    E2BIG: "a variable, or all of them together, is too large for this system.",
  };
  tell("error", `Could not start ${quote(program)}: ${reasons[String(code)] ?? `the system answered ${code}.`}`);
  return code === "ENOENT" ? 127 : 126;
}

/** Runs a program as if it had taken this process's place, and returns its exit status. */
export async function runProgram(program: string, args: readonly string[], env: NodeJS.ProcessEnv): Promise<number> {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const { isatty } = process.getBuiltinModule("node:tty");
  const { signals } = process.getBuiltinModule("node:os").constants;
  const inTerminal = [0, 1, 2].some(isatty);
  let child: ReturnType<typeof spawn> | undefined;
  // Before the child starts, so that no signal can end this process and leave the child behind.
  for (const signal of FORWARDED.filter((name) => name in signals)) {
    process.removeAllListeners(signal);
    process.on(signal, () => {
      if (!(inTerminal && FROM_TERMINAL.includes(signal))) child?.kill(signal);
    });
  }

  try {
    child = spawn(program, args, { env, stdio: "inherit" });
    const { once } = process.getBuiltinModule("node:events");
    const [status, signal] = (await once(child, "exit")) as [number, null] | [null, NodeJS.Signals];
    if (signal === null) return status;
    if (REPEATED.includes(signal)) {
      process.removeAllListeners(signal);
      process.kill(process.pid, signal);
    }
    return 128 + signals[signal];
  } catch (error) {
    return failedToStart(program, error);
  }
}
