import { addIniFile, addIniText } from "@confstack/ini";
import { testProvider } from "@confstack/provider-tests";
import { fileContract } from "@confstack/testing";

const lines = (quote) => (entries) => [...entries].map(([key, value]) => `${key} = ${quote(value)}\n`).join("");
const serialize = lines((value) => `"${value}"`);
const canHold = (_key, value) => !value.includes("\n");

testProvider(
  "addIniFile",
  fileContract({ fileName: "app.ini", addFile: addIniFile, serialize, broken: "[a", canHold }),
);

testProvider(
  "addIniFile in the npm dialect",
  fileContract({
    fileName: ".apprc",
    addFile: (builder, file, options) => addIniFile(builder, file, { ...options, dialect: "npm" }),
    serialize: lines(JSON.stringify),
    broken: "[a",
  }),
);

testProvider("addIniText", {
  reload: "never",
  locates: true,
  canHold,
  create: (entries) => ({ add: (builder) => addIniText(builder, serialize(entries)) }),
});
