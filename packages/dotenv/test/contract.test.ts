import { addDotenvFile } from "@confstack/dotenv";
import { testProvider } from "@confstack/provider-tests";
import { fileContract } from "@confstack/testing";

const quote = (value) => (value.includes("'") ? `\`${value}\`` : `'${value}'`);
const serialize = (entries) =>
  [...entries].map(([key, value]) => `${key.replaceAll(":", "__")}=${quote(value)}\n`).join("");

testProvider(
  "addDotenvFile",
  fileContract({
    fileName: ".env",
    addFile: addDotenvFile,
    serialize,
    broken: 'A="open',
    canHold: (key) => !key.includes("__"),
  }),
);
