import { addAwsSecretsManager } from "@confstack/aws-secrets-manager";
import { MOTO, suiteFixture } from "@confstack/cloud/aws-testing";
import { testProvider } from "@confstack/provider-tests";
import { QUICK, testLastGood, testOutages } from "@confstack/testing/store-suite";
import { describe } from "vitest";
import { open, useSecrets } from "./helpers.js";

describe.skipIf(!MOTO)("on the emulator", () => {
  for (const [reload, following] of Object.entries({ automatic: { pollInterval: 20 }, explicit: {} })) {
    testProvider(`addAwsSecretsManager, ${reload}`, {
      reload,
      breakable: true,
      secret: true,
      async create(entries) {
        const { options, idOf, put } = await useSecrets({ app: Object.fromEntries(entries) });
        const chosen = { ...options, ...QUICK, ...following, secrets: [idOf("app")], whenEmpty: "allow" };
        return {
          add: (builder) => addAwsSecretsManager(builder, chosen),
          write: (next) => put("app", Object.fromEntries(next)),
          break: () => put("app", '{"Host": '),
        };
      },
    });
  }

  const suite = {
    directory: import.meta.dirname,
    open,
    async start() {
      const { options, proxy, put } = await useSecrets({ Name: "first" });
      return {
        ...suiteFixture(proxy, {
          packageName: "aws-secrets-manager",
          add: "addAwsSecretsManager",
          sdk: "@aws-sdk/client-secrets-manager",
          clientClass: "SecretsManagerClient",
          options: { secrets: options.secrets },
        }),
        options,
        address: "secrets",
        setName: (name) => put("Name", name),
      };
    },
  };
  testOutages(suite);
  testLastGood(suite);
});
