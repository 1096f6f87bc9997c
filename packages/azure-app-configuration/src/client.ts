import type { AppConfigurationClient } from "@azure/app-configuration";
import { type createTransport, originOf } from "@confstack/azure-key-vault/internal";
import { ConfigurationError } from "@confstack/core";
import { type AzureAppConfigurationOptions, refuse } from "./options.js";

export type Transport = ReturnType<typeof createTransport>;

const loadSdk = () =>
  import("@azure/app-configuration").catch((cause) => {
    const message = "Azure App Configuration needs the package @azure/app-configuration. Install it.";
    throw new ConfigurationError("MISSING_DEPENDENCY", message, { cause });
  });

// The SDK accepts the parts in one order only, and takes a final `;` or line break as part of the secret.
function parseConnectionString(text: string) {
  const part = (name: string) => new RegExp(`(?:^|;)\\s*${name}=([^;]+)`, "i").exec(text)?.[1]?.trim();
  const [origin, id, secret] = [originOf(part("Endpoint")), part("Id"), part("Secret")];
  if (!origin || !id || !secret) throw refuse("connectionString must look like Endpoint=https://…;Id=…;Secret=…");
  return { origin, canonical: `Endpoint=${origin};Id=${id};Secret=${secret}` };
}

/** Checks the connection options at once, and loads the SDK only when `open` is called. */
export function connect(
  { client, connectionString, endpoint, credential, clientOptions }: AzureAppConfigurationOptions,
  transport: Transport,
): { origin?: string; open(): Promise<AppConfigurationClient> } {
  if ([client, connectionString, endpoint].filter(Boolean).length !== 1) {
    throw refuse("give exactly one of endpoint, connectionString and client");
  }
  if (client) return { open: async () => client };
  const optionsFor = (origin: string) => transport.optionsFor(origin, clientOptions);
  if (connectionString) {
    const { origin, canonical } = parseConnectionString(connectionString);
    return { origin, open: async () => new (await loadSdk()).AppConfigurationClient(canonical, optionsFor(origin)) };
  }
  const origin = originOf(endpoint);
  if (!origin) throw refuse("endpoint must be a URL such as https://shop.azconfig.io");
  if (typeof credential?.getToken !== "function") throw refuse("endpoint needs a credential, as from @azure/identity");
  return {
    origin,
    open: async () =>
      new (await loadSdk()).AppConfigurationClient(origin, transport.credentialFor(credential), optionsFor(origin)),
  };
}
