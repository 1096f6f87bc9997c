import { addJsonFile, addJsonText } from "@confstack/json";
import { testProvider } from "@confstack/provider-tests";
import { fileContract } from "@confstack/testing";

const serialize = (entries) => JSON.stringify(Object.fromEntries(entries), null, 2);

testProvider("addJsonFile", fileContract({ fileName: "app.json", addFile: addJsonFile, serialize, broken: "{" }));

testProvider("addJsonText", {
  reload: "never",
  locates: true,
  create: (entries) => ({ add: (builder) => addJsonText(builder, serialize(entries)) }),
});
