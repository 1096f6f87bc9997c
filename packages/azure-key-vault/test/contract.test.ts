import { randomUUID } from "node:crypto";
import { SecretClient } from "@azure/keyvault-secrets";
import { addAzureKeyVault } from "@confstack/azure-key-vault";
import { testProvider } from "@confstack/provider-tests";
import { credential } from "@confstack/testing/azure-server";
import { startKeyVault } from "@confstack/testing/key-vault-server";
import { QUICK } from "@confstack/testing/store-suite";

const { CONFSTACK_TEST_KEY_VAULT_URL: realUrl, CONFSTACK_TEST_KEY_VAULT_TOKEN: token } = process.env;
const real = realUrl && {
  vaultUrl: realUrl,
  credential: { getToken: async () => ({ token, expiresOnTimestamp: Date.now() + 600_000 }) },
  pollInterval: 500,
};

testProvider("addAzureKeyVault", {
  reload: "automatic",
  secret: true,
  breakable: !real,
  canHold: (key) => /^[a-z\d:]+$/i.test(key),
  async create(entries) {
    const vault = real ? undefined : await startKeyVault();
    const options = real || { vaultUrl: vault.url, credential, clientOptions: vault.clientOptions, ...QUICK };
    const writer = new SecretClient(options.vaultUrl, options.credential, options.clientOptions);
    const prefix = `confstack-test-${randomUUID()}-`;
    const written = new Set();
    async function write(next) {
      if (vault) vault.fault = undefined;
      const nameOf = (key) => prefix + key.replaceAll(":", "--");
      // Disabled, not deleted: the name of a deleted secret cannot be used again until it is purged.
      for (const key of written) if (!next.has(key)) await writer.setSecret(nameOf(key), "", { enabled: false });
      for (const [key, value] of next) {
        await writer.setSecret(nameOf(key), value);
        written.add(key);
      }
    }
    await write(entries);
    return {
      add: (builder) => addAzureKeyVault(builder, { pollInterval: 20, ...options, prefix }),
      write,
      break() {
        vault.fault = () => ({ status: 503 });
      },
      dispose: () => real && write(new Map()),
    };
  },
});
