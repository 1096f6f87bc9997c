// What `check` is asked, and what it answers, for files and manifests alike.
import type { Invocation, Options } from "../command.js";
import { LOAD_OPTIONS, TEXT_OR_JSON } from "../load.js";
import type { Problem } from "../problems.js";
import { SCHEMA_OPTIONS } from "../schema-module.js";

export const CHECK_OPTIONS = {
  "all-environments": { help: "Check Production, and each environment with a file" },
  manifest: { value: "FILE|-", help: "Check a Kubernetes or Compose file, or stdin" },
  container: { value: "NAME", repeatable: true, help: "Its container or service to check (repeatable)" },
  "assume-set": { value: "NAME", repeatable: true, help: "A variable that it gets elsewhere (repeatable)" },
  strict: { help: "Exit with 1 for warnings too" },
  ignore: { value: "PATTERN", repeatable: true, help: "Do not warn of these keys (repeatable)" },
  ...TEXT_OR_JSON,
  ...LOAD_OPTIONS,
  ...SCHEMA_OPTIONS,
} as const satisfies Options;

export type CheckRequest = Invocation<typeof CHECK_OPTIONS>;

export interface Findings {
  readonly environment?: string;
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** What a manifest does not show. It fails no check. */
  readonly unchecked?: readonly Problem[];
}
