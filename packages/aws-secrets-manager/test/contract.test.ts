import { addAwsSecretsManager } from "@confstack/aws-secrets-manager";
import { MOTO, suiteFixture } from "@confstack/cloud/aws-testing";
import { testProvider, testStore } from "@confstack/provider-tests";
import { QUICK } from "@confstack/testing/store-suite";
import { describe } from "vitest";
import { useSecrets } from "./helpers.js";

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

  testStore("addAwsSecretsManager", {
    directory: import.meta.dirname,
    add: addAwsSecretsManager,
    async create(entries) {
      const { options, proxy, put } = await useSecrets(Object.fromEntries(entries));
      return {
        ...suiteFixture(proxy, {
          packageName: "aws-secrets-manager",
          add: "addAwsSecretsManager",
          sdk: "@aws-sdk/client-secrets-manager",
          clientClass: "SecretsManagerClient",
          options: { secrets: options.secrets },
        }),
        options,
        credentials: ["canary"],
        write: (next) => Promise.all([...next].map(([name, value]) => put(name, value))),
      };
    },
  });
});
