import { randomUUID } from "node:crypto";
import { AppConfigurationClient } from "@azure/app-configuration";
import { addAzureAppConfiguration } from "@confstack/azure-app-configuration";
import { testProvider } from "@confstack/provider-tests";
import { QUICK } from "@confstack/testing/store-suite";
import { startAppConfiguration } from "./server.js";

const real = process.env.CONFSTACK_TEST_APP_CONFIGURATION;

const contractWith = (sentinels) => ({
  reload: "automatic",
  breakable: !real,
  async create(entries) {
    const store = real ? undefined : await startAppConfiguration();
    const options = store ? { ...store.options, ...QUICK, pollInterval: 20 } : { connectionString: real };
    const writer = new AppConfigurationClient(options.connectionString, options.clientOptions);
    const label = `confstack-test-${randomUUID()}`;
    const sentinel = { key: "Sentinel", label: `${label}-sentinel` };
    let held = new Map();
    async function write(next) {
      if (store) store.fault = undefined;
      for (const key of held.keys()) if (!next.has(key)) await writer.deleteConfigurationSetting({ key, label });
      for (const [key, value] of next) await writer.setConfigurationSetting({ key, value, label });
      await (next.size ? writer.setConfigurationSetting(sentinel) : writer.deleteConfigurationSetting(sentinel));
      held = next;
    }
    await write(entries);
    const following = { selectors: [{ labelFilter: label }], sentinels: sentinels ? [sentinel] : [] };
    return {
      add: (builder) => addAzureAppConfiguration(builder, { pollInterval: 500, ...options, ...following }),
      write,
      break() {
        store.fault = () => ({ status: 503 });
      },
      dispose: () => real && write(new Map()),
    };
  },
});

testProvider("addAzureAppConfiguration by etags", contractWith(false));
testProvider("addAzureAppConfiguration by sentinel", contractWith(true));
