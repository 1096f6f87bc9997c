import type { SecretsManagerClient } from "@aws-sdk/client-secrets-manager";
import { ConfigurationError } from "@confstack/core";
import type { RemoteOptions } from "@confstack/remote";

/** One secret, and where it goes. */
export interface AwsSecret {
  /** Its name or ARN. */
  readonly id: string;
  /** The key to put it under. Default: the root for a JSON object, and otherwise its name, with `/` nesting. */
  readonly key?: string;
  /** Whether it is JSON. Default: if it is an object or an array. */
  readonly json?: boolean;
}

/** Options of `addAwsSecretsManager`. */
export interface AwsSecretsManagerOptions extends RemoteOptions {
  /** Your client, with its region and credentials. It is never changed or destroyed. */
  readonly client: SecretsManagerClient;
  /** Each a name or an ARN, or `{ id, key }` to put it under a key. */
  readonly secrets: readonly (string | AwsSecret)[];
}

const refusal = (problem: string) => new ConfigurationError("INVALID_ARGUMENT", `addAwsSecretsManager: ${problem}.`);

/** Checks the list, and gives each of its items the long form. */
export function resolveSecrets(secrets: AwsSecretsManagerOptions["secrets"]): AwsSecret[] {
  if (!Array.isArray(secrets) || !secrets.length) throw refusal("secrets must be a list of at least one name or ARN");
  return secrets.map((secret: string | AwsSecret | undefined, position) => {
    const { id, key, json }: Partial<AwsSecret> = typeof secret === "string" ? { id: secret } : (secret ?? {});
    // What was given is not shown: it may be the secret's value, as ECS passes it.
    if (typeof id !== "string" || !/^[\w/+=.@:!-]{1,2048}$/.test(id)) {
      throw refusal(`secrets[${position}] must be a secret's name or ARN, or an object with one as its id`);
    }
    if (key !== undefined && (typeof key !== "string" || !key))
      throw refusal(`secrets[${position}].key must be text, and not empty`);
    if (json !== undefined && typeof json !== "boolean")
      throw refusal(`secrets[${position}].json must be true or false`);
    return { id, key, json };
  });
}
