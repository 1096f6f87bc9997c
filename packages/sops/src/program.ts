// Runs sops, and says in our own words why it failed: its messages can quote a value.
import { ConfigurationError, errorField, MASK, printable, quote } from "@confstack/core";
import type { SopsOptions } from "./options.js";
import type { EncryptedFile, Outline } from "./outline.js";

const DEFAULT_TIMEOUT = 30_000;
const LONGEST_QUOTE = 1500;

// The exit codes of sops.
const BAD_MAC = [24, 51, 52];
const BAD_VALUE = 25;
const NO_KEY = 128;

/** The failures that can end while the file stays as it is. */
export const PASSING_FAILURES = ["MISSING_ENCRYPTION_KEY", "SOPS_NOT_FOUND", "SOPS_TIMEOUT", "SOPS_FAILED"];

function wordsOf(stderr: string): string {
  // A key that was put where its path belongs comes back in "no such file".
  const masked = stderr.replace(/AGE-(SECRET-KEY|PLUGIN)-[\w-]+/gi, MASK);
  const oneLine = masked.replace(/^\s*(- )?\| /gm, "").replace(/\s+/g, " ");
  return oneLine.trim().slice(0, LONGEST_QUOTE) || "nothing";
}

/** Resolves with the file's plain text as JSON, which only passes through a pipe. */
export async function decrypt(
  { name: source, path, format }: EncryptedFile,
  outline: Outline,
  { command = "sops", env, timeout = DEFAULT_TIMEOUT }: SopsOptions,
  signal: AbortSignal,
): Promise<string> {
  function failure(code: string, problem: string, key?: string): ConfigurationError {
    const location = key === undefined ? undefined : outline.locate(key);
    const message = `Could not decrypt ${path}${location ? `:${location.line}` : ""}: ${problem}`;
    return new ConfigurationError(code, printable(message), { source, key, location });
  }

  function altered(stderr: string): ConfigurationError {
    const remedy = 'Restore the file, and change it only with "sops edit" or "sops set".';
    const key = outline.find((value) => stderr.includes(`Input string ${value} does not match`));
    const problem = key === undefined ? "it was altered after it was encrypted" : `${quote(key)} is not encrypted`;
    return failure("DECRYPTION_FAILED", `${problem}. ${remedy}`, key);
  }

  function explain(error: unknown, stderr: string): ConfigurationError {
    const code = errorField(error, "code");
    if (code === "ENOENT" || code === "EACCES") {
      const problem = `the program ${quote(command)} ${code === "ENOENT" ? "was not found" : "may not be run"}`;
      return failure("SOPS_NOT_FOUND", `${problem}. Install sops, or give its path as the command option.`);
    }
    if (errorField(error, "killed")) {
      const remedy =
        "Check that its key service can be reached and asks for no passphrase, or raise the timeout option.";
      return failure("SOPS_TIMEOUT", `sops did not finish within ${timeout} ms. ${remedy}`);
    }
    if (code === NO_KEY) {
      const remedy = "Give sops one, as with SOPS_AGE_KEY_FILE or your cloud's credentials.";
      return failure("MISSING_ENCRYPTION_KEY", `no key opens it. ${remedy} sops said: ${wordsOf(stderr)}`);
    }
    if (code === BAD_VALUE || BAD_MAC.includes(code as number)) return altered(stderr);
    return failure(
      "SOPS_FAILED",
      `sops ended with ${code ?? errorField(error, "signal")}, and said: ${wordsOf(stderr)}`,
    );
  }

  const { execFile } = process.getBuiltinModule("node:child_process");
  // The path is absolute, so it cannot pass for a flag.
  const args = ["--decrypt", "--input-type", format, "--output-type", "json", path];
  const options = {
    env: { ...process.env, ...env },
    timeout: Math.ceil(timeout),
    killSignal: "SIGKILL",
    maxBuffer: Infinity,
    windowsHide: true,
  } as const;
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const child = execFile(command, args, options, (error, stdout, stderr) => {
      signal.removeEventListener("abort", cancel);
      if (error) reject(signal.aborted ? signal.reason : explain(error, stderr));
      else resolve(stdout);
    });
    // A key plug-in may outlive sops, and would hold the pipes open.
    function cancel(): void {
      child.kill("SIGKILL");
      child.stdout?.destroy();
      child.stderr?.destroy();
    }
    signal.addEventListener("abort", cancel);
    child.stdin?.end();
  });
}
