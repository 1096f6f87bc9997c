import type { BindingIssue } from "@confstack/binder";
import {
  type ConfigurationSnapshot,
  describeOrigin,
  errorField,
  type Location,
  quote,
  reasonOf,
} from "@confstack/core";
import { inFlags } from "./file-options.js";
import { paths } from "./paths.js";
import { tell } from "./terminal.js";

/** An error or a warning. `check --format json` prints these. */
export interface Problem {
  readonly code: string;
  /** Whole, with the place and the key. */
  readonly message: string;
  readonly key?: string;
  readonly location?: Location;
  /** The container that it concerns, under `check --manifest`. */
  readonly container?: string;
}

interface Place {
  readonly key?: string;
  readonly provider?: string;
  readonly location?: Location;
}

/** A problem whose message starts with where it is. */
export function problemAt({ key, provider, location }: Place, code: string, text: string): Problem {
  return { code, message: [describeOrigin({ provider, location }), text].filter(Boolean).join(": "), key, location };
}

export const distinct = (problems: readonly Problem[]) => [
  ...new Map(problems.map((problem) => [problem.message, problem])).values(),
];

const filesWithFlags = new Set<string>();

/** Flags reach only the files that the command line names. Advice about any other file is for the app's code. */
export function adviseFlagsFor(path: string): void {
  filesWithFlags.add(paths.basename(path));
}

// By shape, here and below, since an app may hold another copy of the packages.
function issuesIn(error: unknown): readonly BindingIssue[] | undefined {
  return errorField(error, "name") === "BindingError" ? (errorField(error, "issues") as BindingIssue[]) : undefined;
}

const problemOfIssue = (issue: BindingIssue) =>
  problemAt(issue, issue.code, issue.key ? `key ${quote(issue.key)}: ${issue.message}` : issue.message);

/** The separate problems in an error, each once. */
export function problemsIn(error: unknown): Problem[] {
  const causes = errorField(error, "cause");
  if (Array.isArray(causes) && causes.every((cause) => cause instanceof Error)) {
    return distinct(causes.flatMap(problemsIn));
  }
  const code = errorField(error, "code") ?? "LOAD_FAILED";
  const key = errorField(error, "key") as Problem["key"];
  const location = errorField(error, "location") as Problem["location"];
  const reason = reasonOf(error);
  const message = [...filesWithFlags].some((name) => reason.includes(name)) ? inFlags(reason) : reason;
  return [{ code: String(code), message, key, location }];
}

export function report(error: unknown, label: "error" | "rejected" = "error"): void {
  for (const { message } of problemsIn(error)) tell(label, message);
}

/** Every problem that a binding has. */
export function problemsOfBinding(bind: () => unknown): Problem[] {
  try {
    bind();
    return [];
  } catch (error) {
    const issues = issuesIn(error);
    if (!issues) throw error;
    return issues.map(problemOfIssue);
  }
}

/** The same for a configuration that was not decrypted: nothing can be said about a value without its key. */
export async function problemsBesideCiphertext(config: ConfigurationSnapshot, bind: () => unknown): Promise<Problem[]> {
  const { isEncrypted } = await import("@confstack/encryption");
  // A whole section may be one encrypted text.
  const isSealed = (key: string) =>
    key.split(":").some((_, end, path) => isEncrypted(config.get(path.slice(0, end + 1).join(":")) ?? ""));
  return problemsOfBinding(bind).filter(({ key = "" }) => !isSealed(key));
}
