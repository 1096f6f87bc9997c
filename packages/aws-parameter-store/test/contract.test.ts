import { addAwsParameterStore } from "@confstack/aws-parameter-store";
import { awsError, MOTO, suiteFixture } from "@confstack/cloud/aws-testing";
import { testProvider, testStore } from "@confstack/provider-tests";
import { QUICK } from "@confstack/testing/store-suite";
import { describe } from "vitest";
import { usePath } from "./helpers.js";

describe.skipIf(!MOTO)("on the emulator", () => {
  for (const [Type, reload, following] of [
    ["String", "automatic", { pollInterval: 20 }],
    ["SecureString", "explicit", {}],
  ]) {
    const toParameters = (entries) =>
      Object.fromEntries([...entries].map(([key, Value]) => [key.replaceAll(":", "/"), { Type, Value }]));

    testProvider(`addAwsParameterStore with ${Type}`, {
      reload,
      breakable: true,
      secret: Type === "SecureString",
      // AWS has no empty value, and few characters for names.
      canHold: (key, value) => /^[\w.-]+(:[\w.-]+)*$/.test(key) && value !== "",
      async create(entries) {
        let held = toParameters(entries);
        const { options, proxy, write } = await usePath(held);
        return {
          add: (builder) => addAwsParameterStore(builder, { ...options, ...QUICK, ...following, whenEmpty: "allow" }),
          async write(next) {
            const gone = Object.fromEntries(Object.keys(held).map((name) => [name, undefined]));
            held = toParameters(next);
            // Parameter Store has no transactions, so polls wait here until all is written.
            const writing = write({ ...gone, ...held });
            proxy.setFault(() => writing);
            await writing;
          },
          break: () => proxy.setFault(() => awsError("AccessDeniedException")),
        };
      },
    });
  }

  testStore("addAwsParameterStore", {
    directory: import.meta.dirname,
    add: addAwsParameterStore,
    async create(entries) {
      const { options, path, proxy, write } = await usePath(Object.fromEntries(entries));
      return {
        ...suiteFixture(proxy, {
          packageName: "aws-parameter-store",
          add: "addAwsParameterStore",
          sdk: "@aws-sdk/client-ssm",
          clientClass: "SSMClient",
          options: { path },
        }),
        options,
        credentials: ["canary"],
        write: (next) => write(Object.fromEntries(next)),
      };
    },
  });
});
