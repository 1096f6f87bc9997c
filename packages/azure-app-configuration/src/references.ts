import {
  ask,
  classifyFailure,
  fieldsOf,
  isGone,
  openVault,
  originOf,
  type Requester,
} from "@confstack/azure-key-vault/internal";
import { ConfigurationError, quote, reasonOf } from "@confstack/core";
import { forEachCapped } from "@confstack/remote/internal";
import type { Transport } from "./client.js";
import { type KeyVaultReferenceOptions, refuse } from "./options.js";
import type { Entry } from "./settings.js";

type Client = NonNullable<KeyVaultReferenceOptions["clients"]>[number];

/** The secrets by the text of their references. A skipped one has no value. */
type Secrets = ReadonlyMap<string, string | undefined>;

export interface Resolved {
  /** A secret that could not be fetched keeps its earlier value. */
  readonly secrets: Secrets;
  /** False if such a secret had no earlier value. */
  readonly isComplete: boolean;
  /** Why the first of them could not be fetched. */
  readonly failure: unknown;
  readonly warnings: readonly ConfigurationError[];
}

/** A failure to fetch a secret, with the status and delay of the vault's own error. */
export class VaultError extends Error {}

const CONCURRENCY = 16;
const SECRET_PATH = /^\/secrets\/([a-z\d-]+)(?:\/([a-z\d]+))?\/?$/i;

function parseReference(text: unknown) {
  try {
    const { uri } = JSON.parse(text as string);
    const origin = originOf(uri);
    const [, name, version] = SECRET_PATH.exec(new URL(uri).pathname) ?? [];
    return origin && name ? { origin, name, version } : undefined;
  } catch {
    // The parser's message quotes the text, which may be a secret pasted in by mistake.
    return undefined;
  }
}

async function getValue(context: Requester, client: Client, name: string, version: string | undefined) {
  const { value } = await ask(context, (call) => client.getSecret(name, { version, ...call }));
  if (typeof value !== "string") throw new Error("the answer has no value");
  return value;
}

/** Returns a function that fetches the secrets that the entries refer to. */
export function createResolver(
  source: string,
  { credential, clientOptions, vaults, clients = [], skipMissing }: KeyVaultReferenceOptions,
  transport: Transport,
) {
  const allowed = Array.isArray(vaults) ? vaults.map(originOf) : undefined;
  if (vaults && (!allowed || allowed.includes(undefined))) throw refuse("keyVault.vaults must be a list of https URLs");
  const opened = new Map<unknown, Client | Promise<Client>>(clients.map((own) => [originOf(own.vaultUrl), own]));

  const unresolved = (key: string, problem: string) =>
    new ConfigurationError("UNRESOLVED_SECRET", `${source}: the Key Vault reference ${quote(key)} ${problem}`, {
      key,
      source,
    });

  function clientFor(origin: string, key: string): Client | Promise<Client> {
    const known = opened.get(origin);
    if (known) return known;
    if (!credential) throw unresolved(key, `needs keyVault.credential, or a client for ${origin} in keyVault.clients.`);
    if (allowed && !allowed.includes(origin)) throw unresolved(key, `leads to ${origin}, not one of keyVault.vaults.`);
    const client = openVault(origin, credential, clientOptions, transport);
    opened.set(origin, client);
    return client;
  }

  /** `asked` has this read's requests by secret, and the failures of vaults that are down by origin. */
  async function fetchSecret(context: Requester, { key, value: text }: Entry, asked: Map<string, Promise<string>>) {
    const reference = parseReference(text);
    if (!reference) throw unresolved(key, 'must look like {"uri":"https://<vault>/secrets/<name>"}.');
    const { origin, name, version } = reference;
    const client = await clientFor(origin, key);
    const id = `${origin}/secrets/${name}${version ? `/${version}` : ""}`;
    const request = asked.get(id) ?? asked.get(origin) ?? getValue(context, client, name, version);
    asked.set(id, request);
    try {
      return { value: await request };
    } catch (error) {
      if (!isGone(error)) {
        // The rest of this vault's secrets would each wait out the same outage.
        if (classifyFailure(error, "").retry !== false) asked.set(origin, request);
        const { statusCode, code, retryAfter } = fieldsOf(error);
        const failure = new VaultError(`the Key Vault reference ${quote(key)} to ${id} failed: ${reasonOf(error)}`);
        throw Object.assign(failure, { statusCode, code, retryAfter });
      }
      const gone = `leads to ${id}, which is deleted or disabled.`;
      if (skipMissing !== true) throw unresolved(key, `${gone} Restore it, or set keyVault.skipMissing.`);
      return { warning: unresolved(key, `${gone} It is left out.`) };
    }
  }

  return async (context: Requester, entries: Iterable<Entry>, earlier?: Secrets): Promise<Resolved> => {
    const references = [...entries].filter((entry) => entry.isReference);
    const asked = new Map<string, Promise<string>>();
    const secrets = new Map<string, string | undefined>();
    const failures = new Map<Entry, unknown>();
    const warnings: ConfigurationError[] = [];
    await forEachCapped(references, CONCURRENCY, async (entry) => {
      const text = `${entry.value}`;
      // With no earlier values, one failure fails the whole load.
      if (!earlier && failures.size) return;
      try {
        const { value, warning } = await fetchSecret(context, entry, asked);
        secrets.set(text, value);
        if (warning) warnings.push(warning);
      } catch (error) {
        failures.set(entry, error);
        if (earlier?.has(text)) secrets.set(text, earlier.get(text));
      }
    });
    const isComplete = references.every(({ value }) => secrets.has(`${value}`));
    // In the store's order, so that each poll reports the same one, unless a later one holds up an edit.
    const failed = references.filter((entry) => failures.has(entry));
    const culprit = failed.find(({ value }) => !secrets.has(`${value}`)) ?? failed[0];
    return { secrets, isComplete, failure: culprit && failures.get(culprit), warnings };
  };
}
