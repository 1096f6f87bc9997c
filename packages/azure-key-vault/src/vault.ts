import type { SecretClient, SecretClientOptions } from "@azure/keyvault-secrets";
import { ConfigurationError } from "@confstack/core";
import type { Credential } from "./credential.js";
import type { createTransport } from "./transport.js";

export const VAULT_ACCESS =
  "Check the vault's firewall, and that the identity may get and list secrets, as a Key Vault Secrets User may.";

/** A client for one vault. The SDK is loaded at the first call. */
export async function openVault(
  origin: string,
  credential: Credential,
  options: SecretClientOptions | undefined,
  transport: ReturnType<typeof createTransport>,
): Promise<SecretClient> {
  const sdk = await import("@azure/keyvault-secrets").catch((cause) => {
    const message = `Reading ${origin} needs the package @azure/keyvault-secrets. Install it.`;
    throw new ConfigurationError("MISSING_DEPENDENCY", message, { cause });
  });
  return new sdk.SecretClient(origin, transport.credentialFor(credential), transport.optionsFor(origin, options));
}
