import type { SecretClient, SecretProperties } from "@azure/keyvault-secrets";
import { ConfigurationError, foldKey } from "@confstack/core";
import type { ReadContext, RemoteStore } from "@confstack/remote";
import { forEachCapped, sameEntries } from "@confstack/remote";
import { ask } from "./calls.js";
import { classifyFailure, isGone } from "./failures.js";
import type { AzureKeyVaultOptions } from "./options.js";
import { readPages } from "./paging.js";
import { isInForce, select, warningsFor } from "./selection.js";
import { createTransport, originOf } from "./transport.js";
import { openVault, VAULT_ACCESS } from "./vault.js";

interface Fetched {
  readonly value: string;
  readonly updated: number | undefined;
  /** When this update time was first seen, on the monotonic clock. */
  readonly seenAt: number;
  /** The vault's times are whole seconds. Until a fetch begins after that second, another write can hide in it. */
  readonly settled: boolean;
}

const CLOCK_SKEW = 300_000;

const refuse = (problem: string) => new ConfigurationError("INVALID_ARGUMENT", `Azure Key Vault: ${problem}.`);

function connect(options: AzureKeyVaultOptions, transport: ReturnType<typeof createTransport>) {
  const { client, vaultUrl, credential, clientOptions } = options;
  if (client) {
    if (vaultUrl || credential || clientOptions) throw refuse("give client, or vaultUrl and credential, but not both");
    return { url: client.vaultUrl, open: () => client };
  }
  const url = originOf(vaultUrl);
  if (!url) throw refuse("give client, or a vaultUrl such as https://shop.vault.azure.net");
  if (typeof credential?.getToken !== "function") throw refuse("vaultUrl needs a credential, as from @azure/identity");
  return { url, open: () => openVault(url, credential, clientOptions, transport) };
}

export function createStore(options: AzureKeyVaultOptions): RemoteStore {
  const { concurrency = 16 } = options;
  if (!Number.isInteger(concurrency) || concurrency < 1) throw refuse("concurrency must be a whole number from 1");
  if (typeof (options.includeExpired ?? false) !== "boolean") throw refuse("includeExpired must be true or false");
  const transport = createTransport(options.timeout);
  const { url, open } = connect(options, transport);
  const name = `Azure Key Vault ${new URL(url).host}`;
  // It outlives a failed read, so that a throttled vault is not asked for the same values again.
  const cache = new Map<string, Fetched>();
  let opened: SecretClient | undefined;

  async function list(context: ReadContext, client: SecretClient): Promise<SecretProperties[]> {
    const pages = await readPages(
      context,
      (call, { continuationToken }) => {
        // The SDK drops the caller's signal after a listing's first page.
        transport.setDefaultSignal(call.abortSignal);
        return client.listPropertiesOfSecrets(call).byPage({ continuationToken });
      },
      transport.takeNextLink,
    );
    return pages.flat();
  }

  async function refresh(context: ReadContext, client: SecretClient, secret: SecretProperties): Promise<void> {
    const updated = secret.updatedOn?.getTime();
    const cached = cache.get(secret.name);
    const known = cached?.updated === updated ? cached : undefined;
    if (known?.settled) return;
    const startedAt = performance.now();
    const seenAt = known?.seenAt ?? startedAt;
    try {
      const { value, properties } = await ask(context, (call) => client.getSecret(secret.name, call));
      if (typeof value !== "string") throw new Error(`the answer for ${secret.name} has no value`);
      const current = updated !== undefined && properties.updatedOn?.getTime() === updated;
      const settled = current && (Date.now() - updated > CLOCK_SKEW || startedAt - seenAt > 1000);
      if (isInForce(properties, options)) cache.set(secret.name, { value, updated, seenAt, settled });
      else cache.delete(secret.name);
    } catch (error) {
      if (!isGone(error)) throw error;
      cache.delete(secret.name);
    }
  }

  return {
    name,
    // Enough tries to outlast the vault's ten-second throttling window.
    defaults: { secret: true, retries: 5, retryDelay: 500 },
    emptyRemedy: "Check the vault, the prefix and the filter.",
    identity: () => [
      "azure-key-vault",
      new URL(url).origin,
      foldKey(options.prefix ?? ""),
      `${options.filter ?? ""}`,
      `${options.mapName ?? ""}`,
      options.includeExpired ?? false,
    ],
    async read(context) {
      opened ??= await open();
      const client = opened;
      const listed = await list(context, client);
      const chosen = select(listed, options, name);
      const names = new Set(chosen.map(({ secret }) => secret.name));
      for (const cached of cache.keys()) if (!names.has(cached)) cache.delete(cached);
      await forEachCapped(chosen, concurrency, ({ secret }) => refresh(context, client, secret));
      const data = new Map(chosen.map(({ key, secret }) => [key, cache.get(secret.name)?.value]));
      const { previous } = context;
      const warnings = warningsFor(listed, chosen, options, name);
      return { data: previous && sameEntries(data, previous.data) ? previous.data : data, warnings };
    },
    classify: (error) => classifyFailure(error, VAULT_ACCESS),
    dispose() {
      cache.clear();
      return transport.close();
    },
  };
}
