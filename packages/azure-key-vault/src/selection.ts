import type { SecretProperties } from "@azure/keyvault-secrets";
import { ConfigurationError, foldKey, quote } from "@confstack/core";
import type { AzureKeyVaultOptions } from "./options.js";

/** A secret and the key that it sets. */
export interface Chosen {
  readonly key: string;
  readonly secret: SecretProperties;
}

/** The vault serves expired and not yet valid secrets like any other, so that check is ours. */
function lapseOf({ expiresOn, notBefore }: SecretProperties): string | undefined {
  if (expiresOn && Date.now() >= expiresOn.getTime()) return `expired at ${expiresOn.toISOString()}`;
  if (notBefore && Date.now() < notBefore.getTime()) return `is not valid until ${notBefore.toISOString()}`;
  return undefined;
}

export const isInForce = (secret: SecretProperties, { includeExpired }: AzureKeyVaultOptions): boolean =>
  secret.enabled !== false && (includeExpired === true || !lapseOf(secret));

function keyOf(secret: SecretProperties, { prefix = "", filter, mapName }: AzureKeyVaultOptions): string | undefined {
  if (foldKey(secret.name.slice(0, prefix.length)) !== foldKey(prefix)) return undefined;
  if (filter && !filter(secret)) return undefined;
  const rest = secret.name.slice(prefix.length);
  if (mapName) return mapName(rest.replaceAll("--", ":"), secret);
  return (prefix ? rest.replace(/^-+/, "") : rest).replaceAll("--", ":");
}

/** The listed secrets that the options ask for, each with its key. */
export function select(listed: readonly SecretProperties[], options: AzureKeyVaultOptions, source: string): Chosen[] {
  const chosen = new Map<string, Chosen>();
  for (const secret of listed.filter((secret) => isInForce(secret, options))) {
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
      const remedy = "Leave one out, or change the prefix or mapName.";
      throw new ConfigurationError("DUPLICATE_KEY", `${message} ${remedy}`, { key });
    }
    chosen.set(foldKey(key), { key, secret });
  }
  return [...chosen.values()];
}

function lapseWarning(secret: SecretProperties, options: AzureKeyVaultOptions, served: Set<string>, source: string) {
  let key: string | undefined;
  try {
    key = keyOf(secret, options);
  } catch {
    // The caller's functions need only cope with the secrets that are loaded.
  }
  if (!key || served.has(foldKey(key))) return [];
  const problem = `the secret ${quote(secret.name)} ${lapseOf(secret)}, so ${quote(key)} is left to the layers below.`;
  const remedy = "Renew, disable or delete it, or set includeExpired.";
  return [new ConfigurationError("SECRET_EXPIRED", `${source}: ${problem} ${remedy}`, { key })];
}

/** What the user should hear of: secrets that are left out for their dates, and a prefix that lacks its separator. */
export function warningsFor(
  listed: readonly SecretProperties[],
  chosen: readonly Chosen[],
  options: AzureKeyVaultOptions,
  source: string,
): ConfigurationError[] {
  const served = new Set(chosen.map(({ key }) => foldKey(key)));
  const lapsed = listed.filter((secret) => secret.enabled !== false && !isInForce(secret, options));
  const warnings = lapsed.flatMap((secret) => lapseWarning(secret, options, served, source));
  const { prefix, mapName } = options;
  const cut = chosen.find(({ key, secret }) => (mapName ? key[0] === ":" : secret.name[prefix?.length ?? 0] === "-"));
  const [separator] = /^-+/.exec(cut?.secret.name.slice(prefix?.length) ?? "") ?? [];
  if (!prefix || !separator) return warnings;
  const problem = `the prefix ${quote(prefix)} stops short of its separator, and so takes longer names too.`;
  const message = `${source}: ${problem} Write ${quote(prefix + separator)}.`;
  return [...warnings, new ConfigurationError("INVALID_ARGUMENT", message)];
}
