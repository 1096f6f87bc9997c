import type { RemoteStore } from "@confstack/remote";
import { identifyClient, requireClient } from "@confstack/remote/internal";
import { classify, SecretsError } from "./failures.js";
import { type AwsSecretsManagerOptions, resolveSecrets } from "./options.js";
import { createService, type Version } from "./service.js";
import { readSecret, toData } from "./values.js";

type Versions = ReadonlyMap<string, Version>;

/** The first secret's name, which tells most sources apart and stays short. */
function nameFor(ids: readonly string[]): string {
  const first = ids[0]?.replace(/^arn:.*:secret:/, "");
  return `AWS Secrets Manager ${first}${ids.length > 1 ? ` and ${ids.length - 1} more` : ""}`;
}

export function createStore(options: AwsSecretsManagerOptions): RemoteStore<Versions> {
  const { client } = options;
  requireClient(client, "addAwsSecretsManager", "SecretsManagerClient");
  const secrets = resolveSecrets(options.secrets);
  const ids = [...new Set(secrets.map(({ id }) => id))];
  const name = nameFor(ids);
  const service = createService(client, name);

  return {
    name,
    defaults: { secret: true, retries: 5, retryDelay: 500 },
    identity: async () => ["aws-secrets-manager", await identifyClient(client), secrets],
    emptyRemedy: "Its secrets are empty JSON objects.",
    async read({ previous, request }) {
      const held = previous?.state;
      const wanted = held ? await service.findChanged(held, request) : ids;
      const { versions: fetched, failures } = await service.fetch(wanted, request);
      let failure: unknown = failures.size ? new SecretsError(failures) : undefined;
      if (!previous || !held) {
        if (failure) throw failure;
        return { data: toData(secrets, fetched, name), state: fetched };
      }

      // A secret that is deleted or broken keeps its last value, and must not hold up the rotation of the others.
      const versions = new Map(held);
      let changed = false;
      for (const [id, version] of fetched) {
        try {
          for (const secret of secrets) if (secret.id === id) readSecret(secret, version);
          changed ||= version.text !== held.get(id)?.text;
          versions.set(id, version);
        } catch (error) {
          failure ??= error;
        }
      }
      return { data: changed ? toData(secrets, versions, name) : previous.data, state: versions, failure };
    },
    classify,
  };
}
