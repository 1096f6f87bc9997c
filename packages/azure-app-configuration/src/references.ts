import { ask, forEachCapped, isGone, openVault, originOf } from "@confstack/azure-key-vault/internal";
import { ConfigurationError, quote } from "@confstack/core";
import type { ReadContext } from "@confstack/remote";
import type { Transport } from "./client.js";
import { type KeyVaultReferenceOptions, refuse } from "./options.js";
import type { Entry } from "./settings.js";

type Client = NonNullable<KeyVaultReferenceOptions["clients"]>[number];

/** The values of the references by key. A skipped one has none. */
export type Secrets = ReadonlyMap<string, string | undefined>;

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

/** Returns a function that fetches the secrets that the entries refer to. */
export function createResolver(
  source: string,
  { credential, clientOptions, vaults, clients = [], skipMissing }: KeyVaultReferenceOptions,
  transport: Transport,
  report: (error: ConfigurationError) => void,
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

  return async (context: Pick<ReadContext, "request">, entries: Iterable<Entry>, previous?: Secrets) => {
    const secrets = new Map<string, string | undefined>();
    const fetches = new Map<string, Promise<{ value?: string }>>();
    const references = [...entries].filter((entry) => entry.isReference);
    await forEachCapped(references, CONCURRENCY, async ({ key, value: text }) => {
      const reference = parseReference(text);
      if (!reference) throw unresolved(key, 'must look like {"uri":"https://<vault>/secrets/<name>"}.');
      const { origin, name, version } = reference;
      const client = await clientFor(origin, key);
      const id = `${origin}/secrets/${name}${version ? `/${version}` : ""}`;
      const fetched = fetches.get(id) ?? ask(context, (call) => client.getSecret(name, { version, ...call }));
      fetches.set(id, fetched);
      try {
        const { value } = await fetched;
        if (typeof value !== "string") throw new Error("the answer has no value");
        secrets.set(key, value);
      } catch (error) {
        if (!isGone(error)) {
          const { message, statusCode, code, retryAfter } = Object(error);
          const failure = new VaultError(`the Key Vault reference ${quote(key)} to ${id} failed: ${message}`);
          throw Object.assign(failure, { statusCode, code, retryAfter });
        }
        const gone = `leads to ${id}, which is deleted or disabled.`;
        if (skipMissing !== true) throw unresolved(key, `${gone} Restore it, or set keyVault.skipMissing.`);
        if (!previous?.has(key) || previous.get(key) !== undefined) report(unresolved(key, `${gone} It is left out.`));
        secrets.set(key, undefined);
      }
    });
    return secrets;
  };
}
