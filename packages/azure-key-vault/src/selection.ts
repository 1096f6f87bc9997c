import type { SecretProperties } from "@azure/keyvault-secrets";
import { ConfigurationError, foldKey, quote } from "@confstack/core";
import type { AzureKeyVaultOptions } from "./options.js";

/** The vault serves expired and not yet valid secrets like any other, so that check is ours. */
export function isInForce({ enabled, expiresOn, notBefore }: SecretProperties): boolean {
  const now = Date.now();
  return enabled !== false && now < (expiresOn?.getTime() ?? Infinity) && now >= (notBefore?.getTime() ?? 0);
}

function keyOf(secret: SecretProperties, { prefix = "", filter, mapName }: AzureKeyVaultOptions): string | undefined {
  if (foldKey(secret.name.slice(0, prefix.length)) !== foldKey(prefix)) return undefined;
  if (filter && !filter(secret)) return undefined;
  const key = secret.name.slice(prefix.length).replaceAll("--", ":");
  return mapName ? mapName(key, secret) : key;
}

/** The listed secrets that the options ask for, each with its key. */
export function select(listed: readonly SecretProperties[], options: AzureKeyVaultOptions, source: string) {
  const chosen = new Map<string, { key: string; secret: SecretProperties }>();
  for (const secret of listed.filter(isInForce)) {
    let key: string | undefined;
    try {
      key = keyOf(secret, options);
    } catch (cause) {
      // A bug in the caller's function is no outage, to be retried or excused by `optional`.
      const message = `${source}: filter or mapName threw for the secret ${quote(secret.name)}.`;
      throw new ConfigurationError("LOAD_FAILED", message, { cause });
    }
    if (!key) continue;
    const other = chosen.get(foldKey(key))?.secret.name ?? secret.name;
    if (other !== secret.name) {
      const message = `${source}: the secrets ${quote(other)} and ${quote(secret.name)} both give the key ${quote(key)}.`;
      throw new ConfigurationError("DUPLICATE_KEY", `${message} Leave one out, or change mapName.`, { key });
    }
    chosen.set(foldKey(key), { key, secret });
  }
  return [...chosen.values()];
}
