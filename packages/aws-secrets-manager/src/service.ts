import type { SecretsManagerClient, SecretValueEntry } from "@aws-sdk/client-secrets-manager";
import { AwsError, callAws, importAwsSdk } from "@confstack/aws-common";
import { errorField } from "@confstack/core";
import { forEachCapped, type ReadContext } from "@confstack/remote";
import { classify, SecretsError } from "./failures.js";

type Sdk = typeof import("@aws-sdk/client-secrets-manager");
type Requester = ReadContext["request"];

/** The current version of a secret. */
export interface Version {
  readonly id: string | undefined;
  /** The secret's name. */
  readonly name: string;
  /** A binary secret is in base64. */
  readonly text: string;
}

/** What asking for some secrets gave. Each is in exactly one of the two, by the id that it was asked for with. */
export interface Outcome {
  readonly versions: Map<string, Version>;
  readonly failures: Map<string, unknown>;
}

// The most that BatchGetSecretValue takes.
const BATCH_SIZE = 20;
const CONCURRENCY = 8;
// A hyphen and six random characters end each ARN.
const ARN_SUFFIX_LENGTH = 7;

const isRefusal = (error: unknown) => classify(error).retry === false;

/** An answer does not say which id it is for: that may have been the name, the ARN, or the ARN without its suffix. */
const findEntry = (entries: readonly SecretValueEntry[], id: string) =>
  entries.find(({ ARN, Name }) => id === ARN || id === Name) ??
  entries.find(({ ARN }) => id === ARN?.slice(0, -ARN_SUFFIX_LENGTH));

function toVersion({ VersionId, Name, SecretString, SecretBinary }: SecretValueEntry): Version | undefined {
  const text = SecretString ?? (SecretBinary && Buffer.from(SecretBinary).toString("base64"));
  return Name === undefined || text === undefined ? undefined : { id: VersionId, name: Name, text };
}

const noValue = () => new Error("the answer has neither a value nor an error");

/** The calls to Secrets Manager. */
export function createService(client: SecretsManagerClient, source: string) {
  const loadSdk = () =>
    importAwsSdk(import("@aws-sdk/client-secrets-manager"), "@aws-sdk/client-secrets-manager", source);
  let mayBatch = true;

  async function askForBatch(sdk: Sdk, ids: string[], abortSignal: AbortSignal) {
    const entries: SecretValueEntry[] = [];
    const errors = new Map<string | undefined, AwsError>();
    let NextToken: string | undefined;
    // Bounded by the request's timeout.
    do {
      const page = await callAws(new sdk.BatchGetSecretValueCommand({ SecretIdList: ids, NextToken }), (command) =>
        client.send(command, { abortSignal }),
      );
      entries.push(...(page.SecretValues ?? []));
      for (const { SecretId, ErrorCode, Message } of page.Errors ?? [])
        errors.set(SecretId, new AwsError(ErrorCode, Message));
      NextToken = page.NextToken;
    } while (NextToken);
    return { entries, errors };
  }

  async function fetchBatch(sdk: Sdk, ids: string[], { versions, failures }: Outcome, request: Requester) {
    let pending = ids;
    try {
      await request(async (signal) => {
        const { entries, errors } = await askForBatch(sdk, pending, signal);
        signal.throwIfAborted();
        // An error may name its secret in another form than the request did.
        const unmatched = [...errors].find(([id]) => !pending.includes(id ?? ""))?.[1];
        const passing = new Map<string, unknown>();
        for (const id of pending) {
          const version = errors.has(id) ? undefined : toVersion(findEntry(entries, id) ?? {});
          if (version) {
            versions.set(id, version);
            continue;
          }
          const error = errors.get(id) ?? unmatched ?? noValue();
          (isRefusal(error) ? failures : passing).set(id, error);
        }
        // The batch as a whole succeeded, so it is up to us to ask again for those that were throttled or failed.
        pending = [...passing.keys()];
        if (passing.size) throw new SecretsError(passing);
      });
    } catch (error) {
      // The right to batch is granted apart from the secrets, and roles that were made for GetSecretValue lack it.
      if (errorField(error, "code") === "AccessDeniedException") {
        mayBatch = false;
        return;
      }
      for (const id of pending) failures.set(id, error instanceof SecretsError ? error.failures.get(id) : error);
    }
  }

  async function fetchOne(sdk: Sdk, id: string, { versions, failures }: Outcome, request: Requester) {
    try {
      const version = await request(async (abortSignal) => {
        const command = new sdk.GetSecretValueCommand({ SecretId: id });
        const found = toVersion(await callAws(command, () => client.send(command, { abortSignal })));
        if (!found) throw noValue();
        return found;
      });
      versions.set(id, version);
    } catch (error) {
      failures.set(id, error);
    }
  }

  return {
    /** Fetches the secrets' current versions. One that fails does not stop the others. */
    async fetch(ids: readonly string[], request: Requester): Promise<Outcome> {
      const sdk = await loadSdk();
      const outcome: Outcome = { versions: new Map(), failures: new Map() };
      const batches = Array.from({ length: Math.ceil(ids.length / BATCH_SIZE) }, (_, at) =>
        ids.slice(at * BATCH_SIZE, (at + 1) * BATCH_SIZE),
      );
      if (mayBatch) await forEachCapped(batches, CONCURRENCY, (batch) => fetchBatch(sdk, batch, outcome, request));
      const left = ids.filter((id) => !outcome.versions.has(id) && !outcome.failures.has(id));
      await forEachCapped(left, CONCURRENCY, (id) => fetchOne(sdk, id, outcome, request));
      return outcome;
    },

    /** The ids whose current version may not be the one that is held. Asking decrypts nothing. */
    async findChanged(held: ReadonlyMap<string, Version>, request: Requester): Promise<string[]> {
      const sdk = await loadSdk();
      const unchanged = new Set<string>();
      await forEachCapped(held, CONCURRENCY, async ([id, version]) => {
        try {
          const { DeletedDate, VersionIdsToStages } = await request((abortSignal) =>
            callAws(new sdk.DescribeSecretCommand({ SecretId: id }), (command) =>
              client.send(command, { abortSignal }),
            ),
          );
          if (!DeletedDate && VersionIdsToStages?.[version.id ?? ""]?.includes("AWSCURRENT")) unchanged.add(id);
        } catch (error) {
          // Fetching it shows whether the secret is gone, or the role merely may not describe it.
          if (!isRefusal(error)) throw error;
        }
      });
      return [...held.keys()].filter((id) => !unchanged.has(id));
    },
  };
}
