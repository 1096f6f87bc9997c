import { addAzureKeyVault } from "@confstack/azure-key-vault";
import { testStore } from "@confstack/provider-tests";
import { credential, outageControls, TOKEN } from "@confstack/testing/azure-server";
import { startKeyVault } from "@confstack/testing/key-vault-server";
import { scriptFor } from "@confstack/testing/store-suite";

const CREDENTIAL = `{ getToken: async () => ({ token: "${TOKEN}", expiresOnTimestamp: Date.now() + 3e6 }) }`;

testStore("addAzureKeyVault", {
  directory: import.meta.dirname,
  add: addAzureKeyVault,
  async create(entries) {
    const vault = await startKeyVault(Object.fromEntries(entries));
    const options = { vaultUrl: vault.url, credential, clientOptions: vault.clientOptions };
    const sourceOf = (more) => `{ ...${JSON.stringify({ ...options, ...more })}, credential: ${CREDENTIAL} }`;
    return {
      ...outageControls(vault),
      options,
      credentials: [TOKEN],
      write(next) {
        for (const [name, value] of next) vault.set(name, value);
      },
      script: (more) => scriptFor("azure-key-vault", "addAzureKeyVault", sourceOf(more)),
    };
  },
});
