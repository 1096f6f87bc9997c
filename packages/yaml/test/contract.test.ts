import { testProvider } from "@confstack/provider-tests";
import { fileContract } from "@confstack/testing";
import { addYamlFile, addYamlText } from "@confstack/yaml";
import { stringify } from "yaml";

const serialize = (entries) => stringify(entries, { schema: "core" });

testProvider("addYamlFile", fileContract({ fileName: "app.yaml", addFile: addYamlFile, serialize, broken: "a: [" }));

testProvider("addYamlText", {
  reload: "never",
  locates: true,
  create: (entries) => ({ add: (builder) => addYamlText(builder, serialize(entries)) }),
});
