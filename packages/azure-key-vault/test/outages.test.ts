import { addAzureKeyVault } from "@confstack/azure-key-vault";
import { ConfigurationBuilder } from "@confstack/core";
import { credential, outageControls, TOKEN } from "@confstack/testing/azure-server";
import { startKeyVault } from "@confstack/testing/key-vault-server";
import { openerFor, scriptFor, testLastGood, testOutages } from "@confstack/testing/store-suite";

const CREDENTIAL = `{ getToken: async () => ({ token: "${TOKEN}", expiresOnTimestamp: Date.now() + 3e6 }) }`;

const subject = {
  directory: import.meta.dirname,
  open: openerFor(ConfigurationBuilder, addAzureKeyVault),
  async start() {
    const vault = await startKeyVault({ Name: "first" });
    const options = { vaultUrl: vault.url, credential, clientOptions: vault.clientOptions };
    const sourceOf = (more) => `{ ...${JSON.stringify({ ...options, ...more })}, credential: ${CREDENTIAL} }`;
    return {
      ...outageControls(vault),
      options,
      address: "vaultUrl",
      script: (more) => scriptFor("azure-key-vault", "addAzureKeyVault", sourceOf(more)),
    };
  },
};
testOutages(subject);
testLastGood(subject);
