import { addAzureAppConfiguration } from "@confstack/azure-app-configuration";
import { ConfigurationBuilder } from "@confstack/core";
import { outageControls } from "@confstack/testing/azure-server";
import { openerFor, scriptFor, testLastGood, testOutages } from "@confstack/testing/store-suite";
import { startAppConfiguration } from "./server.js";

const subject = {
  directory: import.meta.dirname,
  open: openerFor(ConfigurationBuilder, addAzureAppConfiguration),
  async start() {
    const store = await startAppConfiguration({ Name: "first" });
    const { options } = store;
    return {
      ...outageControls(store),
      options,
      address: "connectionString",
      script: (more) =>
        scriptFor("azure-app-configuration", "addAzureAppConfiguration", JSON.stringify({ ...options, ...more })),
    };
  },
};
testOutages(subject);
testLastGood(subject);
