import { addAzureAppService } from "@confstack/azure-app-service";
import { ConfigurationBuilder } from "@confstack/core";
import { testProvider } from "@confstack/provider-tests";

const SECTION = "AzureAppService:AppSettings:";

// The contract expects its keys at the top, so the provider is seen through its AppSettings section.
function throughSection(provider) {
  return {
    name: provider.name,
    load: () => new Map([...provider.load()].map(([key, value]) => [key.slice(SECTION.length), value])),
    locate: (key) => provider.locate(SECTION + key),
    isSecret: (key) => provider.isSecret(SECTION + key),
  };
}

testProvider("addAzureAppService", {
  reload: "explicit",
  locates: true,
  canHold: (key) => !key.includes("__"),
  create(entries) {
    const env = {};
    const write = (next) => {
      for (const name of Object.keys(env)) delete env[name];
      for (const [key, value] of next) env[`APPSETTING_${key.replaceAll(":", "__")}`] = value;
    };
    write(entries);
    const [source] = addAzureAppService(new ConfigurationBuilder(), { env }).sources;
    return { add: (builder) => builder.add({ build: (context) => throughSection(source.build(context)) }), write };
  },
});
