import { identifyClient, requireClient } from "@confstack/aws-common";
import type { RemoteStore } from "@confstack/remote";
import { classify, SecretsError } from "./failures.js";
import { type AwsSecretsManagerOptions, resolveSecrets } from "./options.js";
import { createService, type Version } from "./service.js";
import { rotate, toData } from "./values.js";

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
      const failure = failures.size ? new SecretsError(failures) : undefined;
      if (!previous || !held) {
        if (failure) throw failure;
        return { data: toData(secrets, fetched, name), state: fetched };
      }

      // A secret that is deleted or broken keeps its last value, and must not hold up the rotation of the others.
      const { versions, error } = rotate(secrets, held, fetched, name);
      const changed = [...versions].some(([id, { text }]) => text !== held.get(id)?.text);
      const data = changed ? toData(secrets, versions, name) : previous.data;
      return { data, state: versions, failure: failure ?? error };
    },
    classify,
  };
}
