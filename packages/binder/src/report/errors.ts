import {
  ConfigurationError,
  type ConfigurationSnapshot,
  describeOrigin,
  type Location,
  printable,
} from "@confstack/core";

/** One problem found while binding. It never holds a secret. */
export interface BindingIssue {
  readonly code: "MISSING_KEY" | "INVALID_VALUE" | "UNKNOWN_KEY" | "VALIDATION_FAILED";
  /** The full key, such as `Smtp:Port`. It is empty for the top of the configuration. */
  readonly key: string;
  /** What is wrong, such as `expected an integer, got "abc"`. */
  readonly message: string;
  /** The name of the provider that gave the value, if one did. */
  readonly provider?: string;
  readonly location?: Location;
}

function describe(issue: BindingIssue): string {
  const origin = describeOrigin(issue);
  return printable(`${issue.key && `${issue.key}: `}${issue.message}`) + (origin && ` (${origin})`);
}

/** Every problem that one binding found. Its code is `BINDING_FAILED`; its key and source are the first issue's. */
export class BindingError extends ConfigurationError {
  override name = "BindingError";
  readonly issues: readonly BindingIssue[];
  /** The lines that end the message and concern no one key, such as the files that were looked for. */
  readonly notes: readonly string[];

  constructor(issues: readonly BindingIssue[], notes: readonly string[] = []) {
    const heading = issues.length > 1 ? [`The configuration has ${issues.length} problems:`] : [];
    const [first] = issues;
    const list = [...heading, ...issues.map(describe)].join("\n  ");
    super("BINDING_FAILED", [list, ...notes.map(printable)].join("\n"), {
      key: first?.key,
      source: first?.provider,
      location: first?.location,
    });
    this.issues = issues;
    this.notes = notes;
  }
}

/** An issue before it is known to be safe to show. */
export interface Problem extends BindingIssue {
  /** Who wrote the message, if the binder did not. Such a message may quote a secret. */
  readonly author?: "schema" | "code";
  /** The part of the key that the binder knows, where the same author wrote the rest. */
  readonly knownKey?: string;
}

export function originOf(config: ConfigurationSnapshot, key: string): Pick<BindingIssue, "provider" | "location"> {
  const { provider, location } = config.explain(key);
  return provider === undefined ? {} : { provider, ...(location && { location }) };
}

export const NO_VALUE = "is required, but has no value";
