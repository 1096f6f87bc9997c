import { ConfigurationError, errorField } from "@confstack/core";
import { withoutBody } from "./errors.js";
import { type AwsCommand, letProcessExit } from "./sockets.js";

/** The parts of an SDK client that are used here. */
interface AwsClient {
  readonly config?: {
    readonly region?: string | (() => Promise<string>);
    readonly endpoint?: () => Promise<{ hostname: string; port?: number }>;
  };
}

/** Sends a command through `send`, without holding the process, and fails with an error that is safe to show. */
export async function callAws<Command extends AwsCommand, Output>(
  command: Command,
  send: (command: Command) => Promise<Output>,
): Promise<Output> {
  letProcessExit(command);
  try {
    return await send(command);
  } catch (error) {
    throw withoutBody(error);
  }
}

/** Refuses anything but an SDK client. None is made on the user's behalf, so no credentials are ever looked for. */
export function requireClient(client: unknown, caller: string, type: string): void {
  if (typeof errorField(client, "send") === "function") return;
  throw new ConfigurationError(
    "INVALID_ARGUMENT",
    `${caller}: client must be a client of the SDK, as in new ${type}().`,
  );
}

/** The region and any endpoint of a client, which tell one store's cache from another's. */
export async function identifyClient({ config }: AwsClient): Promise<unknown[]> {
  const endpoint = await config?.endpoint?.();
  return [
    typeof config?.region === "function" ? await config.region() : config?.region,
    endpoint?.hostname,
    endpoint?.port,
  ];
}

/** Waits for the import of an SDK, and says what to install if it fails. */
export function importAwsSdk<Sdk>(loading: Promise<Sdk>, packageName: string, source: string): Promise<Sdk> {
  return loading.catch((cause) => {
    const message = `Reading ${source} needs the package ${packageName}. Install it.`;
    throw new ConfigurationError("MISSING_DEPENDENCY", message, { cause });
  });
}
