import { addAzureAppConfiguration } from "@confstack/azure-app-configuration";
import { testStore } from "@confstack/provider-tests";
import { outageControls } from "@confstack/testing/azure-server";
import { scriptFor } from "@confstack/testing/store-suite";
import { ACCESS_KEY, startAppConfiguration } from "./server.js";

testStore("addAzureAppConfiguration", {
  directory: import.meta.dirname,
  add: addAzureAppConfiguration,
  async create(entries) {
    const store = await startAppConfiguration(Object.fromEntries(entries));
    const { options } = store;
    let held = entries;
    return {
      ...outageControls(store),
      options,
      credentials: [ACCESS_KEY],
      write(next) {
        for (const key of held.keys()) store.remove(key);
        for (const [key, value] of next) store.set(key, value);
        held = next;
      },
      script: (more) =>
        scriptFor("azure-app-configuration", "addAzureAppConfiguration", JSON.stringify({ ...options, ...more })),
    };
  },
});
