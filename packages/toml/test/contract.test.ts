import { testProvider } from "@confstack/provider-tests";
import { fileContract } from "@confstack/testing";
import { addTomlFile, addTomlText } from "@confstack/toml";

const serialize = (entries) =>
  [...entries].map(([key, value]) => `${JSON.stringify(key)} = ${JSON.stringify(value)}\n`).join("");

testProvider("addTomlFile", fileContract({ fileName: "app.toml", addFile: addTomlFile, serialize, broken: "a = [" }));

testProvider("addTomlText", {
  reload: "never",
  locates: true,
  create: (entries) => ({ add: (builder) => addTomlText(builder, serialize(entries)) }),
});
